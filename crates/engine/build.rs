//! A build that is not for release finds afresh each order that it is told. That cannot hang on debug assertions, which
//! the workspace turns off: the standard library's own took half the time of the tests.

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rustc-check-cfg=cfg(checks_orders)");
    if std::env::var("PROFILE").is_ok_and(|profile| profile == "debug") {
        println!("cargo::rustc-cfg=checks_orders");
    }
}
