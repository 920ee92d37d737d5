//! Builds and runs the programs that measure run time and memory.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{fs, io};

use benchmarks::PROFILES_VARIABLE;

use crate::project::cargo;

const TARGET: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/target");

/// The function whose calls are counted.
const COUNTED: &str = "workloads::race::callgrind::counted";

/// Builds a program in release, for this machine's processor if `native`, and gives its path.
pub fn build(program: &str, native: bool) -> io::Result<PathBuf> {
    let (mut command, mut target) = (cargo(), PathBuf::from(TARGET));
    command.args(["build", "--quiet", "--release", "--package", "workloads"]);
    command.args(["--manifest-path", env!("CARGO_MANIFEST_PATH")]);
    if native {
        target.push("native");
        command.env("RUSTFLAGS", "-C target-cpu=native");
        command.env("BENCHMARKS_NATIVE", "1");
    }
    command.arg("--target-dir").arg(&target);
    run(command, &["--bin", program])?;
    Ok(target.join("release").join(program))
}

pub fn under_callgrind(program: &Path) -> io::Result<Command> {
    let folder = format!("{TARGET}/profiles");
    fs::create_dir_all(&folder)?;
    let mut command = Command::new("valgrind");
    command.args(["--quiet", "--tool=callgrind"]);
    command.arg(format!("--toggle-collect={COUNTED}"));
    command.arg(format!("--dump-after={COUNTED}"));
    command.arg(format!("--callgrind-out-file={folder}/dump"));
    command.arg(program).env(PROFILES_VARIABLE, folder);
    Ok(command)
}

pub fn run(mut command: Command, arguments: &[&str]) -> io::Result<()> {
    let program = command.get_program().display().to_string();
    match command.args(arguments).status() {
        Ok(status) if status.success() => Ok(()),
        Ok(status) => Err(io::Error::other(format!("{program} failed: {status}"))),
        Err(error) => Err(io::Error::other(format!("cannot run {program}: {error}"))),
    }
}
