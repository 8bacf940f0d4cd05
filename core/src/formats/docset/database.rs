//! The rows of a docset's index, in either schema. SQLite is told that the file cannot change, so it
//! takes no lock and writes nothing beside it.

use std::fs;
use std::path::Path;

use rusqlite::config::DbConfig;
use rusqlite::limits::Limit;
use rusqlite::types::ValueRef;
use rusqlite::{Connection, ErrorCode, OpenFlags};
use url::Url;

use super::layout::Layout;
use super::target::{self, Target};
use crate::base::text::clean;
use crate::base::{Error, ErrorKind, Result, files, limits};
use crate::formats::fault::{Decoded, Fault};

/// Each gives a name, a type, a path, an anchor and a summary. Zeal adds a view named `searchIndex`
/// to Core Data's tables, so those are asked for first.
const QUERIES: [&str; 3] = [
    "SELECT t.ZTOKENNAME, y.ZTYPENAME, f.ZPATH, m.ZANCHOR, m.ZABSTRACT FROM ZTOKEN t \
     LEFT JOIN ZTOKENTYPE y ON y.Z_PK = t.ZTOKENTYPE \
     LEFT JOIN ZTOKENMETAINFORMATION m ON m.Z_PK = t.ZMETAINFORMATION \
     LEFT JOIN ZFILEPATH f ON f.Z_PK = m.ZFILE",
    "SELECT t.ZTOKENNAME, y.ZTYPENAME, f.ZPATH, m.ZANCHOR, NULL FROM ZTOKEN t \
     LEFT JOIN ZTOKENTYPE y ON y.Z_PK = t.ZTOKENTYPE \
     LEFT JOIN ZTOKENMETAINFORMATION m ON m.Z_PK = t.ZMETAINFORMATION \
     LEFT JOIN ZFILEPATH f ON f.Z_PK = m.ZFILE",
    "SELECT name, type, path, NULL, NULL FROM searchIndex",
];
const STEPS_BETWEEN_CHECKS: u16 = 1000;

pub(super) struct Row {
    /// Not empty.
    pub name: String,
    pub sort: String,
    pub target: Target,
    /// The qualified name, where `name` is a shortened one.
    pub original_name: String,
    /// HTML.
    pub summary: String,
}

pub(super) struct Table {
    pub rows: Vec<Row>,
    /// Why there are no more.
    pub problem: Option<Error>,
}

pub(super) fn read(layout: &Layout) -> Result<Table> {
    let file = layout.database();
    if !file.exists() {
        return Err(Fault::damaged("this docset lacks its index").at(&file));
    }
    let real = layout.own(&file)?;
    let mut size = size_of(&real)?;
    let log = layout.own(&layout.database_log()).ok();
    let log = log.filter(|log| size_of(log).is_ok_and(|size| size > 0));
    // To read a log, SQLite must write. So it gets a copy.
    let mut scratch = None;
    let opened = if let Some(log) = log {
        size += size_of(&log)?;
        let folder = scratch.insert(tempfile::tempdir().map_err(|it| Error::io(&file, &it))?);
        for (from, name) in [(&real, "index"), (&log, "index-wal")] {
            fs::copy(from, folder.path().join(name)).map_err(|error| Error::io(from, &error))?;
        }
        Connection::open_with_flags(folder.path().join("index"), OpenFlags::SQLITE_OPEN_READ_ONLY)
    } else {
        let address = Url::from_file_path(&real)
            .map_err(|()| Error::new(ErrorKind::Io, &file, "SQLite cannot open such a path"))?;
        // SQLite takes no host in an address, so that of a network share becomes part of the path.
        let share = address.host_str().map(|host| format!("//{host}")).unwrap_or_default();
        let flags = OpenFlags::SQLITE_OPEN_READ_ONLY | OpenFlags::SQLITE_OPEN_URI;
        Connection::open_with_flags(format!("file://{share}{}?immutable=1", address.path()), flags)
    };
    let mut rows = Vec::new();
    let outcome = opened.map_err(fault).and_then(|it| read_rows(it, size, &mut rows));
    match outcome.map_err(|fault| fault.at(&file)) {
        Err(problem) if rows.is_empty() => Err(problem),
        Ok(()) if rows.is_empty() => Err(Fault::damaged("it lists no entries").at(&file)),
        outcome => Ok(Table { rows, problem: outcome.err() }),
    }
}

fn size_of(file: &Path) -> Result<u64> {
    Ok(files::open(file)?.metadata().map_err(|error| Error::io(file, &error))?.len())
}

/// A database can hold SQL of its own, which is given no way to run for long.
fn restrict(connection: &mut Connection, size: u64) -> rusqlite::Result<()> {
    connection.set_db_config(DbConfig::SQLITE_DBCONFIG_DEFENSIVE, true)?;
    connection.set_db_config(DbConfig::SQLITE_DBCONFIG_TRUSTED_SCHEMA, false)?;
    connection.set_db_config(DbConfig::SQLITE_DBCONFIG_ENABLE_VIEW, false)?;
    connection.set_limit(Limit::SQLITE_LIMIT_LENGTH, limits::DOCSET_ROW_SIZE as i32)?;
    let mut steps_left = size.saturating_mul(limits::DATABASE_STEPS_PER_BYTE);
    let is_spent = move || {
        steps_left = steps_left.saturating_sub(STEPS_BETWEEN_CHECKS.into());
        steps_left == 0
    };
    connection.progress_handler(STEPS_BETWEEN_CHECKS.into(), Some(is_spent))?;
    connection.pragma_update(None, "cell_size_check", true)
}

fn read_rows(mut connection: Connection, size: u64, rows: &mut Vec<Row>) -> Decoded<()> {
    restrict(&mut connection, size).map_err(fault)?;
    // This fails for a file that is no database, which is not the same as one without our tables.
    connection.prepare("SELECT 1 FROM sqlite_schema").map_err(fault)?;
    let mut statement = (QUERIES.iter().find_map(|query| connection.prepare(query).ok()))
        .ok_or_else(|| Fault::damaged("it has neither a table `searchIndex` nor Core Data's"))?;
    let mut found = statement.query([]).map_err(fault)?;
    let mut bytes = 0;
    while let Some(row) = found.next().map_err(fault)? {
        Fault::check_limit(rows.len() + 1, limits::DOCSET_ENTRIES, "entries")?;
        let [name, sort, path, anchor, summary] = [0, 1, 2, 3, 4].map(|at| text(row.get_ref(at)));
        bytes += name.len() + sort.len() + path.len() + anchor.len() + summary.len();
        Fault::check_limit(bytes, limits::TEXT_SIZE / 2, "bytes of text")?;
        if name.is_empty() {
            continue;
        }
        let (path, tags) = target::without_tags(&path);
        let summary = if summary.is_empty() { tags.description } else { summary };
        let target = Target::parse(&path, &anchor);
        rows.push(Row { name, sort, target, original_name: tags.original_name, summary });
    }
    Ok(())
}

/// SQLite's columns hold any type, and its text any bytes.
fn text(value: rusqlite::Result<ValueRef>) -> String {
    let text = match value {
        Ok(ValueRef::Text(bytes) | ValueRef::Blob(bytes)) => String::from_utf8_lossy(bytes),
        Ok(ValueRef::Integer(number)) => number.to_string().into(),
        Ok(ValueRef::Real(number)) => number.to_string().into(),
        _ => "".into(),
    };
    let line = clean::one_line(&text);
    line[..line.floor_char_boundary(limits::LINE_LENGTH)].trim().to_owned()
}

fn fault(error: rusqlite::Error) -> Fault {
    match error.sqlite_error_code() {
        Some(ErrorCode::TooBig) => Fault::too_many(limits::DOCSET_ROW_SIZE, "bytes in a row"),
        Some(ErrorCode::OperationInterrupted) => Fault::too_many(
            limits::DATABASE_STEPS_PER_BYTE as usize,
            "steps of SQLite for each byte",
        ),
        _ => Fault::damaged(error),
    }
}
