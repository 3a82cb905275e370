//! Ways to watch a program run.

mod picture;
mod recording;
