//! Ways to watch a program run.

mod diagram;
mod page;
mod picture;
mod recording;
