//! What is made for people to read: help, descriptions, shown working, lessons and pictures.

mod describe;
mod explain;
pub mod help;
pub mod latex;
pub mod learning;
pub mod lessons;
pub mod names;
pub mod output;
mod pictures;
mod report;
pub mod screen;
