//! The two dialects.

#[derive(Clone, Copy, Default, PartialEq)]
pub enum Dialect {
    #[default]
    Modern,
    /// That of 1963: every variable has dynamic scope.
    Mblisp,
}
