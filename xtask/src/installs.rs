//! The three ways in which others get zeroset, each outside the checkout and without its settings.

use crate::shell::{Result, cargo, command, output, root, run, target};
use std::path::Path;
use std::process::Command;

const PROGRAM: &str = r#"fn main() {
    let roots = zeroset_algebraic::real_roots(&[-2, 0, 1].into(), &Default::default()).unwrap();
    println!("{}", roots[1].0);
}"#;

/// Checks what is committed. The three share a target folder, so FLINT is built once more only.
pub(crate) fn check() -> Result<()> {
    let folder = std::env::temp_dir().join(format!("zeroset-installs-{}", std::process::id()));
    std::fs::create_dir_all(folder.join("user/src"))?;
    let outside = |arguments: &str| {
        let mut cargo = cargo(arguments);
        ["RUSTFLAGS", "CC", "CFLAGS"].iter().for_each(|name| _ = cargo.env_remove(name));
        cargo.current_dir(&folder).env("CARGO_TARGET_DIR", target().join("installs"));
        cargo
    };
    let url = format!("file://{}", root().display());
    install(outside("install --locked zeroset-cli --git").arg(url), &folder.join("from-git"))?;

    run(&mut cargo("package --workspace --no-verify --exclude xtask --exclude zeroset-bench"))?;
    let mut patches = "[patch.crates-io]\n".to_owned();
    let unpacked = |name: &str| folder.join(format!("{name}-{}", env!("CARGO_PKG_VERSION")));
    for file in target().join("package").read_dir()? {
        let file = file?;
        if let Some(name) = file.file_name().to_string_lossy().strip_suffix(concat!(
            "-",
            env!("CARGO_PKG_VERSION"),
            ".crate"
        )) {
            run(command("tar").arg("-xf").arg(file.path()).current_dir(&folder))?;
            patches += &format!("{name} = {{ path = {:?} }}\n", unpacked(name));
        }
    }
    // The archives stand in for a registry.
    std::fs::write(folder.join("patches.toml"), patches)?;
    install(
        outside("install --config patches.toml --path").arg(unpacked("zeroset-cli")),
        &folder.join("from-packages"),
    )?;

    let manifest = "[package]\nname = \"user\"\nedition = \"2024\"\n[dependencies]\nzeroset-algebraic = \"*\"\n";
    std::fs::write(folder.join("user/Cargo.toml"), manifest)?;
    std::fs::write(folder.join("user/src/main.rs"), PROGRAM)?;
    expect(
        &mut outside("run --release --config patches.toml --manifest-path user/Cargo.toml"),
        "1.41421",
    )?;
    Ok(std::fs::remove_dir_all(folder)?)
}

fn install(cargo: &mut Command, place: &Path) -> Result<()> {
    run(cargo.arg("--root").arg(place))?;
    let mut zeroset = command(place.join("bin/zeroset"));
    expect(
        zeroset.args(["arrange", "-e", "y^2 = x^3 - x", "-e", "x^2 + y^2 = 2"]).current_dir(place),
        "7 vertices",
    )
}

fn expect(command: &mut Command, text: &str) -> Result<()> {
    let printed = output(command)?;
    if printed.contains(text) {
        Ok(())
    } else {
        Err(format!("expected {text:?} in {printed:?}").into())
    }
}
