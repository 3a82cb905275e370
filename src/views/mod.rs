//! Ways to watch a program run.

mod diagram;
mod picture;
mod recording;
