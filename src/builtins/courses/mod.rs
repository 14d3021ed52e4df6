//! Lessons and sheets, and the judging of answers that they share.

pub mod judging;
pub mod lessons;
pub mod readings;
mod sheets;

use crate::lang::{Kind, Result, Topic, native};

/// `None` after an error of the value's own. A limit or a stop is still an error.
fn ordinarily<T>(result: Result<T>) -> Result<Option<T>> {
    match result {
        Err(error) if matches!(error.kind, Kind::Ordinary) => Ok(None),
        other => other.map(Some),
    }
}

pub const TOPIC: Topic = Topic {
    name: "courses",
    summary: "Lessons, sheets and their answers",
    prelude: "",
    functions: &[
        native(
            "lesson [which]",
            "Lists the lessons, or starts one, by its number or its file. At the prompt it waits at each exercise; elsewhere it runs straight \
             through.",
            "(lesson) => A first course in groups:\n  1  The symmetries of a square\n  2  Permutations\n  3  \
             Subgroups\n  4  Cosets and Lagrange's theorem\n  5  Conjugacy classes\n  6  Normal subgroups and factor \
             groups\n  7  Products, and Sylow's theorems\n  8  Rubik's cube\n  9  The quintic\n 10  Homomorphisms\n \
             11  Groups acting\n 12  Counting colourings\n 13  Characters\n 14  Friezes and wallpaper\n(lesson 1) starts it.",
            lessons::lesson,
        )
        .known_as("tutorial; course; learn"),
        native(
            "answer x [value]",
            "Checks an answer to the lesson's exercise, and goes on if it is right. A string is a formula, which at the \
             prompt needs no quotes. In a submission to a sheet, `x` is the id of a question.",
            "(answer 4) => No exercise is waiting. (lesson) lists the lessons.",
            lessons::answer,
        )
        .known_as("check"),
        native(
            "hint",
            "Gives the hint for the lesson's exercise.",
            "(hint) => No exercise is waiting. (lesson) lists the lessons.",
            lessons::hint,
        ),
        native(
            "next",
            "Shows a solution to the lesson's exercise, and goes on.",
            "(next) => No exercise is waiting. (lesson) lists the lessons.",
            lessons::next,
        )
        .known_as("skip; solution"),
        native(
            "say text…",
            "For writing lessons: prints a paragraph, wrapped to fit.",
            "(say \"Groups   measure\" \"symmetry.\") => Groups measure symmetry.",
            lessons::say,
        ),
        native(
            "demo form…",
            "For writing lessons: prints each quoted form after a prompt, runs it, and prints its value.",
            "(demo '(order (D4) 'A)) => grp> (order (D4) 'A)\n4",
            lessons::demo,
        ),
        native(
            "exercise question solution hint [test]",
            "For writing lessons: an answer is right if it passes the test, or else is by `same-answer?` the value of the quoted \
             solution. In a script the solution is shown.",
            "(exercise \"What is 3! ?\" '(factorial 3) \"Multiply.\") => Exercise. What is 3! ?\n\ngrp> (factorial \
             3)\n6",
            lessons::exercise,
        ),
        native(
            "question id text solution [:points n] [:check f]",
            "For writing sheets: a question, in the current group, for one point unless more are given. An answer is \
             right if it passes the check, or else by `same-answer?`. Outside `--sheet` and `--mark` it is printed.",
            "(question \"1\" \"How many elements has S4?\" (factorial 4)) => 1. How many elements has S4?\n\nSolution: 24",
            sheets::question,
        )
        .known_as("homework; worksheet; problem; marking; grading"),
        native(
            "same-answer? [G] a b",
            "Whether two answers are the same mathematics: an element by another word, a set in another order, a \
             subgroup by other generators, or a group by another name. A string is read as a formula.",
            "(list (same-answer? (D 4) \"sr\" 'r^3s) (same-answer? (Z 12) '(3 6 9 0) \"<3>\") (same-answer? \"D3\" \"S3\")) \
             => (true true true)",
            judging::same_answer,
        ),
    ],
};
