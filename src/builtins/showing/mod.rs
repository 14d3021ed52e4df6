//! What is made for people to read: help, descriptions, shown working and pictures.

mod describe;
mod explain;
mod explore;
pub mod help;
pub mod latex;
pub mod learning;
mod motions;
pub mod names;
pub mod output;
pub mod pictures;
mod report;
pub mod screen;
mod transcripts;
