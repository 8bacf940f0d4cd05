//! Trees are tried on every system, as `notify` can watch one anywhere.

use std::fs;
use std::path::Path;

use super::*;

const INDEX: &str = ".rustup/toolchains/stable/share/doc/rust/html/search.index";

fn home_with(folders: &[String]) -> (tempfile::TempDir, PathBuf, Vec<PathBuf>) {
    let scratch = tempfile::tempdir().unwrap();
    let home = dunce::canonicalize(scratch.path()).unwrap();
    let folders: Vec<_> = folders.iter().map(|folder| home.join(folder)).collect();
    folders.iter().for_each(|folder| fs::create_dir_all(folder).unwrap());
    (scratch, home, folders)
}

fn trees(home: &Path, folders: &[PathBuf]) -> Plan {
    Plan::beside(&[home.to_owned()], folders.iter(), Reach::Trees)
}

#[test]
fn no_tree_is_watched_from_below_a_folder_that_may_be_renamed() {
    let (_scratch, home, mut folders) = home_with(&[INDEX.into(), "code/a/target/doc".into()]);
    folders.push(home.join("not yet"));
    let plan = trees(&home, &folders);
    let wanted = [
        (home.clone(), RecursiveMode::NonRecursive),
        (home.join(".rustup"), RecursiveMode::Recursive),
        (home.join("code"), RecursiveMode::Recursive),
    ];
    assert_eq!(*plan.watches(), wanted.into());
    assert!(plan.sees(&home.join(INDEX).join("root.js")));
    assert!(!plan.sees(&home.join("code/a/target/debug/a.o")));
}

#[test]
fn any_number_of_projects_take_few_trees() {
    let folders = Vec::from_iter((0..100).map(|number| format!("project-{number}/target/doc")));
    let (_scratch, home, folders) = home_with(&folders);
    assert_eq!(trees(&home, &folders[..10]).watches().len(), 10);
    assert_eq!(*trees(&home, &folders).watches(), [(home, RecursiveMode::Recursive)].into());
}

#[test]
fn docs_that_are_replaced_as_rustup_does_it_are_noticed_each_time() {
    for reach in [Reach::OF_THIS_SYSTEM, Reach::Trees] {
        let (_scratch, home, folders) = home_with(&[INDEX.into(), "code/doc".into()]);
        let html = folders[0].parent().unwrap();
        let mut watcher = Watcher::with_reach(reach, &Waker::default(), Priority::Normal);
        let keys = ["std", "other"].map(PathBuf::from);
        watcher
            .watch(keys.iter().cloned().zip(folders.iter().map(|it| vec![it.clone()])).collect());
        let next = || watcher.events.recv_timeout(Duration::from_secs(60)).unwrap();
        assert!(matches!([next(), next()], [WatchEvent::Settled(_), WatchEvent::Settled(_)]));
        let noticed = || {
            let began = std::iter::repeat_with(next).find_map(|event| match event {
                WatchEvent::Began(key) => Some(key),
                _ => None,
            });
            assert_eq!(began.as_ref(), Some(&keys[0]), "{reach:?}");
            assert!(matches!(next(), WatchEvent::Settled(key) if key == keys[0]));
        };
        fs::rename(html, home.join("old")).unwrap();
        fs::create_dir_all(&folders[0]).unwrap();
        noticed();
        fs::write(folders[0].join("root.js"), "new").unwrap();
        noticed();
    }
}
