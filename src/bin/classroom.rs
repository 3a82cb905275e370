//! The `classroom` command.

use evalapply::classroom::{self, Material};
use include_dir::include_dir;

/// It is here, and not in the library, so that editing a page rebuilds only this file.
static MATERIAL: Material = Material {
    notes: include_dir!("$CARGO_MANIFEST_DIR/course-notes"),
    manual: include_dir!("$CARGO_MANIFEST_DIR/docs"),
};

fn main() -> std::process::ExitCode {
    classroom::main(&MATERIAL)
}
