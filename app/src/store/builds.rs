//! `builds.json`: how the docs of each Cargo project are built.

use std::path::Path;

use serde::{Deserialize, Serialize};

use super::library::Paths;

/// For each switch, the roots of the projects that have it on.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct SavedBuilds {
    private_items: Paths,
    all_features: Paths,
    rebuild_on_save: Paths,
}

impl super::StoredFile for SavedBuilds {
    const FILE: &'static str = "builds.json";
    const HAS_INDEPENDENT_FIELDS: bool = true;
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum BuildSwitch {
    PrivateItems,
    AllFeatures,
    RebuildOnSave,
}

impl SavedBuilds {
    pub fn is_on(&self, root: &Path, switch: BuildSwitch) -> bool {
        match switch {
            BuildSwitch::PrivateItems => self.private_items.contains(root),
            BuildSwitch::AllFeatures => self.all_features.contains(root),
            BuildSwitch::RebuildOnSave => self.rebuild_on_save.contains(root),
        }
    }

    pub fn set(&mut self, root: &Path, switch: BuildSwitch, is_on: bool) {
        let roots = match switch {
            BuildSwitch::PrivateItems => &mut self.private_items,
            BuildSwitch::AllFeatures => &mut self.all_features,
            BuildSwitch::RebuildOnSave => &mut self.rebuild_on_save,
        };
        if is_on {
            roots.insert(root);
        } else {
            roots.remove(root);
        }
    }
}
