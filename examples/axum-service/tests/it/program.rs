//! The program, as its user starts it.

use std::io::{BufRead, BufReader};
use std::process::{Child, Command, Stdio};

use crate::server::{Client, Folder};
use crate::users::ann;

struct Program(Child, Client);

impl Program {
    fn start(folder: &Folder) -> Program {
        let mut command = Command::new(env!("CARGO_BIN_EXE_axum-service"));
        command.arg("127.0.0.1:0").current_dir(&folder.0);
        let mut child = command.stdout(Stdio::piped()).spawn().unwrap();
        let mut line = String::new();
        let mut output = BufReader::new(child.stdout.as_mut().unwrap());
        output.read_line(&mut line).unwrap();
        let url = line.trim().strip_prefix("listening on ").unwrap();
        Program(child, Client(url.into()))
    }
}

impl Drop for Program {
    fn drop(&mut self) {
        self.0.kill().unwrap();
        self.0.wait().unwrap();
    }
}

#[test]
fn it_needs_no_setup_and_keeps_its_users_across_a_restart() {
    let folder = Folder::new();
    let created = Program::start(&folder).1.create(ann());
    assert_eq!(created.status, 201);
    assert_eq!(Program::start(&folder).1.get("/users/1").body, created.body);
}
