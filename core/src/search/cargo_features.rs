//! A crate's row for a query that names one of its cargo features: `uuid v4`, `tokio/rt`,
//! `serde features`, or the feature alone.

use super::Search;
use super::view::{BundleView, names_crate, searched_by_name};
use crate::library::CrateInfo;
use crate::library::matched::{How, Match, Reason};
use crate::weights::{self, cargo_feature};

struct FeatureQuery<'a> {
    krate: Option<&'a str>,
    /// `None` asks for all of the crate's.
    feature: Option<&'a str>,
    /// False for a lone word, which is likelier to be meant as a name.
    is_plainly_meant: bool,
}

impl<'a> FeatureQuery<'a> {
    fn read(text: &'a str, is_in_crate: bool) -> Option<Self> {
        let is_keyword =
            |word: &&str| matches!(word.trim_start_matches("--"), "feature" | "features");
        let all = text.split([' ', '/', '=']).filter(|word| !word.is_empty());
        let (keywords, words): (Vec<&str>, Vec<&str>) = all.take(4).partition(is_keyword);
        let says_feature = !keywords.is_empty();
        let (krate, feature) = match words[..] {
            [krate] if keywords == ["features"] => (Some(krate), None),
            [feature] => (None, Some(feature)),
            [krate, feature] => (Some(krate), Some(feature)),
            _ => return None,
        };
        let feature = feature.map(|it| if says_feature { it.trim_matches('"') } else { it });
        let is_plainly_meant = says_feature || is_in_crate || krate.is_some() || text.contains('-');
        Some(Self { krate, feature, is_plainly_meant })
    }

    fn reason_for(&self, krate: &CrateInfo) -> Option<Reason> {
        let position = match self.feature {
            _ if krate.feature_list().is_empty() => return None,
            Some(feature) if !krate.feature_list().contains(feature) => return None,
            Some(feature) => {
                Some(krate.features().position(|own| own == feature)?.try_into().ok()?)
            }
            None => None,
        };
        let is_meant = match self.krate {
            Some(name) => names_crate(name, krate),
            None => self.is_plainly_meant || !krate.is_indirect(),
        };
        is_meant.then_some(Reason::CargoFeature(position))
    }

    fn rows(&self, view: &BundleView) -> Vec<Match> {
        let row = |krate: &CrateInfo| {
            let near = Some(self.reason_for(krate)?);
            let root = view.index.crate_root(krate.name())?;
            let row = Match { near, ..view.matched(root, cargo_feature::LONE_WORD, How::Term) };
            view.admits(&view.keys[root]).then_some(row)
        };
        view.library.bundle(view.bundle).crates().iter().filter_map(row).collect()
    }
}

impl Search<'_> {
    /// This comes last, as an item that the query names stays ahead: `tokio fs` is the module first.
    pub(super) fn add_cargo_features(&mut self) {
        let is_in_crate = !self.query.crates.is_empty() || self.options.only_crate.is_some();
        let Some(query) = FeatureQuery::read(&self.query.text, is_in_crate) else { return };
        let names = &mut self.tabs[0];
        let is_named = |row: &Match| match row.how {
            How::ExactName | How::Path => i32::from(row.score.fit) >= weights::name::EXACT,
            how => how == How::Term && row.near.is_none(),
        };
        let (has_named, top) = (names.rows().iter().any(is_named), names.top_score());
        if has_named && !query.is_plainly_meant {
            return;
        }
        let rows: Vec<Match> = searched_by_name(self.views).flat_map(|it| query.rows(it)).collect();
        let Some(best) = rows.iter().map(|row| row.score.total()).max() else { return };
        let wanted = match top {
            Some(top) if has_named => top - 1,
            Some(top) if query.is_plainly_meant => top + cargo_feature::AHEAD,
            _ => best,
        };
        for mut row in rows {
            row.score.fit += (wanted - best) as i16;
            names.offer(row);
        }
        self.drop_notices_if_ahead_of(top);
    }
}
