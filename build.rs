fn main() -> Result<(), Box<dyn std::error::Error>> {
    println!("cargo::rerun-if-changed=grammar");
    // Relocating a position-independent binary is a fifth of the start-up.
    if std::env::var("TARGET")?.ends_with("-linux-gnu")
        && !std::env::var("CARGO_CFG_TARGET_FEATURE")?.contains("crt-static")
    {
        println!("cargo::rustc-link-arg-bins=-no-pie");
    }
    lalrpop::Configuration::new().set_in_dir("grammar").emit_rerun_directives(true).process()
}
