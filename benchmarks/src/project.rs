//! A generated crate, and the CPU time that cargo takes over it.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs, io};

use nix::sys::resource::{UsageWho, getrusage};
use nix::sys::time::TimeValLike;

const GENERATED: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/target/generated");

pub fn cargo() -> Command {
    Command::new(env::var_os("CARGO").unwrap_or_else(|| "cargo".into()))
}

/// The text of a program, and of the library `subject` that it uses.
#[derive(Default)]
pub struct Source {
    pub library: Option<String>,
    pub program: String,
    /// What they need besides their stack.
    pub dependencies: String,
}

pub struct Project {
    folder: PathBuf,
    source: Source,
}

impl Project {
    /// Writes the package under `target/generated`, and downloads what it depends on.
    pub fn create(name: &str, dependencies: &str, source: Source) -> io::Result<Self> {
        let folder = Path::new(GENERATED).join(name);
        fs::create_dir_all(folder.join("src"))?;
        let manifest = format!(
            "[workspace]\n\n[package]\nname = \"{name}\"\nedition = \"2024\"\n\n{}\
             [dependencies]\n{dependencies}\n\n[profile.release]\nstrip = true\n",
            source
                .library
                .as_ref()
                .map_or("", |_| "[lib]\nname = \"subject\"\n\n"),
        );
        fs::write(folder.join("Cargo.toml"), manifest)?;
        let project = Project { folder, source };
        project.touch()?;
        project.run(&["fetch"])?;
        Ok(project)
    }

    fn touch(&self) -> io::Result<()> {
        if let Some(library) = &self.source.library {
            fs::write(self.folder.join("src/lib.rs"), library)?;
        }
        fs::write(self.folder.join("src/main.rs"), &self.source.program)
    }

    /// Where the program is built. All packages share the folder, and so their dependencies.
    fn program(&self, profile: &str) -> PathBuf {
        let name = self.folder.file_name().unwrap_or_default();
        Path::new(GENERATED).join("target").join(profile).join(name)
    }

    /// Runs cargo, and gives the seconds of CPU that it and the compilers under it used.
    pub fn run(&self, arguments: &[&str]) -> io::Result<f64> {
        let before = children_cpu()?;
        let output = cargo()
            .args(arguments)
            .current_dir(&self.folder)
            .env("CARGO_TARGET_DIR", Path::new(GENERATED).join("target"))
            .env("CARGO_INCREMENTAL", "0")
            // A caching wrapper would answer without compiling.
            .env("RUSTC_WRAPPER", "")
            .output()?;
        if !output.status.success() {
            let (folder, log) = (
                self.folder.display(),
                String::from_utf8_lossy(&output.stderr),
            );
            return Err(io::Error::other(format!(
                "cargo failed in {folder}:\n{log}"
            )));
        }
        Ok(children_cpu()? - before)
    }

    /// Compiles the crate again, and none of its dependencies.
    pub fn rebuild(&self, arguments: &[&str]) -> io::Result<f64> {
        self.touch()?;
        self.run(arguments)
    }

    /// Compiles the crate and all its dependencies.
    pub fn build_cold(&self) -> io::Result<f64> {
        self.run(&["clean", "--target-dir", "target"])?;
        self.run(&["build", "--target-dir", "target"])
    }

    pub fn release_size(&self) -> io::Result<f64> {
        Ok(fs::metadata(self.program("release"))?.len() as f64)
    }

    /// Runs the debug build of the program on a file that holds `input`, and gives its seconds of CPU.
    pub fn execute(&self, input: &str) -> io::Result<f64> {
        let path = self.folder.join("input.json");
        fs::write(&path, input)?;
        let before = children_cpu()?;
        let output = Command::new(self.program("debug")).arg(path).output()?;
        if !output.status.success() {
            return Err(io::Error::other(String::from_utf8_lossy(&output.stderr)));
        }
        Ok(children_cpu()? - before)
    }
}

fn children_cpu() -> io::Result<f64> {
    let usage = getrusage(UsageWho::RUSAGE_CHILDREN)?;
    Ok((usage.user_time() + usage.system_time()).num_microseconds() as f64 / 1e6)
}
