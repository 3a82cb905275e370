//! Where Cargo has built the four commands.

pub fn path_of(command: &str) -> Option<&'static str> {
    match command {
        "calc" => Some(env!("CARGO_BIN_EXE_calc")),
        "scheme" => Some(env!("CARGO_BIN_EXE_scheme")),
        "schython" => Some(env!("CARGO_BIN_EXE_schython")),
        "classroom" => Some(env!("CARGO_BIN_EXE_classroom")),
        _ => None,
    }
}
