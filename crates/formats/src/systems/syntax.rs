//! The statements and expressions of `grammar/systems.lalrpop`.

use std::ops::Range;

pub enum Statement<'a> {
    Show(Expression<'a>),
    Assign { target: Expression<'a>, value: Expression<'a> },
    Return(Expression<'a>),
    For { variable: &'a str, over: Expression<'a>, body: Vec<Statement<'a>> },
}

pub struct Expression<'a> {
    pub form: Form<'a>,
    pub range: Range<usize>,
}

pub enum Form<'a> {
    Name(&'a str),
    Number(&'a str),
    Text(&'a str),
    Cycles(Vec<Cycle<'a>>),
    List(Vec<Expression<'a>>),
    /// GAP gives a step by the first two items, and Magma after `by`.
    Range {
        first: Vec<Expression<'a>>,
        last: Box<Expression<'a>>,
        step: Option<Box<Expression<'a>>>,
    },
    /// Magma's `[S | x, y]`.
    Within(Box<Expression<'a>>, Vec<Expression<'a>>),
    /// Magma's `[item : variable in over]`.
    Comprehension {
        item: Box<Expression<'a>>,
        variable: &'a str,
        over: Box<Expression<'a>>,
    },
    Call {
        function: &'a str,
        arguments: Vec<Expression<'a>>,
    },
    /// Magma's `sub<S | x, y>`.
    Construction {
        constructor: &'a str,
        parameters: Vec<Expression<'a>>,
        generators: Vec<Expression<'a>>,
    },
    /// Magma's `G<x, y>`, on the left of an assignment.
    NamingGenerators {
        name: &'a str,
        generators: Vec<Expression<'a>>,
    },
    Selection(Box<Expression<'a>>, Vec<Selector<'a>>),
    Negated(Box<Expression<'a>>),
    /// Operators of one rank, from left to right.
    Chain(Box<Expression<'a>>, Vec<(Operator, Expression<'a>)>),
    /// The argument `field := value`.
    Field(&'a str, Box<Expression<'a>>),
    /// The argument `~name`.
    Reference(&'a str),
    /// The argument `x -> body`.
    Function(&'a str, Box<Expression<'a>>),
}

pub enum Cycle<'a> {
    /// Any number of cycles, with their points in digits.
    Written(Range<usize>),
    Computed(Vec<Expression<'a>>, Range<usize>),
}

pub enum Selector<'a> {
    Index(Expression<'a>),
    Field(&'a str),
    Generator(&'a str),
}

#[derive(Clone, Copy)]
pub enum Operator {
    Plus,
    Minus,
    Concatenation,
    Times,
    Over,
    Modulo,
    Power,
    Coercion,
    /// It stands between the sides of a relation.
    Equals,
}

impl<'a> Expression<'a> {
    pub fn chain(first: Expression<'a>, rest: Vec<(Operator, Expression<'a>)>) -> Expression<'a> {
        match rest.last() {
            None => first,
            Some((_, last)) => {
                Expression { range: first.range.start..last.range.end, form: Form::Chain(Box::new(first), rest) }
            }
        }
    }

    pub fn as_name(&self) -> Option<&'a str> {
        if let Form::Name(name) = self.form { Some(name) } else { None }
    }
}
