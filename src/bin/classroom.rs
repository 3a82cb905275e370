//! The `classroom` command.

fn main() -> std::process::ExitCode {
    evalapply::classroom::main()
}
