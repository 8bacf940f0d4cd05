//! What one generator of HTML means by its classes and links.

use url::Url;

use super::html::Tag;
use super::{Aside, Token};

/// The answers that are given by default suit plain HTML.
pub(crate) trait Dialect {
    /// Whether the element is a button, an icon or the like, with nothing to read.
    fn is_control(&self, _tag: &Tag) -> bool {
        false
    }

    /// Whether the element is a link from a footnote back to the text.
    fn is_back_link(&self, _tag: &Tag) -> bool {
        false
    }

    /// How a `div` is set apart from the text around it.
    fn aside(&self, _div: &Tag) -> Option<Aside> {
        None
    }

    /// What is unusual about the example in a `pre`, or in the `div` around one.
    fn remark(&self, _tag: &Tag) -> Option<&'static str> {
        None
    }

    fn is_rust(&self, _pre: &Tag) -> bool {
        false
    }

    /// Whether the style sheet starts a line of code at this element.
    fn starts_line(&self, _tag: &Tag) -> bool {
        false
    }

    /// The colour of a link within code.
    fn token(&self, _link: &Tag) -> Option<Token> {
        None
    }

    /// The colour of a `span` within code that the generator has highlighted.
    fn token_of_span(&self, _span: &Tag) -> Option<Token> {
        None
    }

    /// The page in a bundle that a web address stands for.
    fn online_page(&self, _url: &Url) -> Option<String> {
        None
    }
}
