//! Rust keeps part of each call in the module's own memory. By default that stack has 1 MiB, and
//! running out of it would corrupt the data below. So it is made larger than calls can ever fill.

fn main() {
    if std::env::var("CARGO_CFG_TARGET_FAMILY").is_ok_and(|family| family.contains("wasm")) {
        println!("cargo::rustc-link-arg=-zstack-size={}", 16 << 20);
    }
}
