//! The page that some text is from, kept so that its links can be made later.

use std::path::Path;
use std::sync::Arc;

use url::Url;

use crate::document::PageContext;
use crate::formats::rustdoc::page_path::SOURCE_FOLDER;
use crate::formats::rustdoc::{markup, sites};
use crate::formats::{Previewed, Shelf};

pub(super) struct Origin {
    page: String,
    crate_name: String,
    is_json: bool,
    /// The `file:` address of the bundle's pages, if they are on disk.
    pages: Option<String>,
    pub shelf: Arc<dyn Shelf>,
}

impl Origin {
    pub fn of(item: &Previewed) -> Self {
        let page = Self::of_page(item.page, item.crate_name, item.pages, Arc::clone(&item.shelf));
        Self { is_json: !item.details.is_empty(), ..page }
    }

    pub fn of_page(page: &str, krate: &str, pages: Option<&Path>, shelf: Arc<dyn Shelf>) -> Self {
        let pages = pages.and_then(|pages| Url::from_directory_path(pages).ok()).map(String::from);
        Self { page: page.to_owned(), crate_name: krate.to_owned(), is_json: false, pages, shelf }
    }

    pub fn read<T>(&self, read: impl FnOnce(&PageContext) -> T) -> T {
        read(&markup::page_context(&self.page, &|crate_name| self.root_of(crate_name)))
    }

    /// The address under which a link finds the pages of a crate.
    fn root_of(&self, crate_name: &str) -> Option<String> {
        if !self.is_json && self.pages.is_some() {
            // Rustdoc's own links are relative only to what is on disk.
            return self.pages.clone();
        }
        let krate = self.shelf.crate_named(crate_name);
        let is_source = crate_name == SOURCE_FOLDER;
        match (&self.pages, krate) {
            (Some(pages), _) if is_source || krate.is_some() => Some(pages.clone()),
            (_, Some(krate)) => krate.online_root.clone(),
            _ if is_source => self.shelf.crate_named(&self.crate_name)?.online_root.clone(),
            _ => Some(sites::online_root(crate_name)),
        }
    }
}
