//! Long pages with every sort of member, for the window's tests.
//!
//! ![The rows of trees](rows.svg)
//!
//! ![A lost map](lost.png)
#![crate_name = "orchard"]
#![crate_type = "lib"]

/// A tree that bears [`Fruit`].
///
/// Read about [the harvest](#the-harvest) first.
///
/// # Planting
///
/// Dig a hole.
///
/// ```
/// let sapling = orchard::Tree::plant();
/// ```
///
/// | Season | Work |
/// | --- | --- |
/// | Winter | Pruning, which takes a good many words to describe, so that its height is guessed wrong. It is done while the tree rests, with a sharp saw, on a dry day, and never in a frost. |
/// | Spring | Grafting, which takes a good many words to describe too. It is done as the sap rises, with a sharp knife, on a mild day, and with a scion that was cut in winter. |
///
/// # Watering with `Can`
///
/// Not too much.
///
/// # The harvest
///
/// Pick by hand.
///
/// ```
/// let basket: Vec<orchard::Fruit> = Vec::new();
/// ```
pub struct Tree<T = Fruit> {
    /// In years.
    pub age: u8,
    crop: T,
}

impl Tree {
    /// Starts a tree.
    ///
    /// It needs a stake against the mistral.
    pub fn plant() -> Self { todo!() }
    /// Cuts it back.
    pub fn prune(&mut self) {}
    /// Waits for the crop.
    pub async fn ripen(&self) {}
    /// Takes it out.
    pub unsafe fn fell(self) {}
    /// Shakes it.
    #[deprecated]
    pub fn beat(&self) {}
}

impl<T: Clone> Tree<T> {
    /// Takes one piece.
    ///
    /// None are left after the mistral.
    pub fn pick<F>(&self, a_very_long_name_for_a_choice: F, a_very_long_name_for_a_basket: &mut Vec<T>) -> Option<T>
    where
        F: Fn(&T) -> bool,
        T: Default,
    { todo!() }
}

impl<T: Copy> IntoIterator for Tree<T> where T: Send {
    type Item = T;
    type IntoIter = std::option::IntoIter<T>;
    fn into_iter(self) -> Self::IntoIter { todo!() }
}

impl Grow for Tree {
    fn grow(&mut self) {}
}

/// What a tree bears.
pub struct Fruit;

impl Grow for Fruit {
    fn grow(&mut self) {}
}

/// Gets bigger.
pub trait Grow {
    /// By a day's worth.
    fn grow(&mut self);
    /// Not at all.
    fn rest(&self) {}
}

/// Makes a tree of two.
pub fn graft(stock: Tree, scion: Fruit) -> Tree { todo!() }
