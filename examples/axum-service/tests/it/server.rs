//! Starts the service on a free port with a database of its own, and talks to it.

use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::{fs, future, process, thread};

use axum_service::{Store, app};
use serde_json::Value;
use tokio::net::TcpListener;
use tokio::runtime::{Builder, Handle};
use typed_struct::Errors;
use ureq::Agent;
use ureq::http::{HeaderMap, Request};

pub const JSON: &str = "application/json";

/// A folder that is removed when the test ends.
pub struct Folder(pub PathBuf);

impl Folder {
    pub fn new() -> Folder {
        static COUNT: AtomicUsize = AtomicUsize::new(0);
        let name = format!(
            "{}-{}",
            process::id(),
            COUNT.fetch_add(1, Ordering::Relaxed)
        );
        let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
        fs::create_dir_all(&path).unwrap();
        Folder(path)
    }
}

impl Drop for Folder {
    fn drop(&mut self) {
        fs::remove_dir_all(&self.0).ok();
    }
}

pub struct Server {
    pub client: Client,
    store: Store,
    runtime: Handle,
    _folder: Folder,
}

impl Server {
    pub fn start() -> Server {
        let runtime = Builder::new_current_thread().enable_all().build().unwrap();
        let folder = Folder::new();
        let store = runtime
            .block_on(Store::open(folder.0.join("users.db")))
            .unwrap();
        let listener = runtime.block_on(TcpListener::bind("127.0.0.1:0")).unwrap();
        let server = Server {
            client: Client(format!("http://{}", listener.local_addr().unwrap())),
            store: store.clone(),
            runtime: runtime.handle().clone(),
            _folder: folder,
        };
        runtime.spawn(axum::serve(listener, app(store)).into_future());
        thread::spawn(move || runtime.block_on(future::pending::<()>()));
        server
    }

    pub fn close_database(&self) {
        self.runtime.block_on(self.store.close());
    }
}

/// The URL of a service.
pub struct Client(pub String);

impl Client {
    pub fn get(&self, path: &str) -> Reply {
        self.send("GET", path, JSON, "")
    }

    pub fn create(&self, user: Value) -> Reply {
        self.send("POST", "/users", JSON, &user.to_string())
    }

    pub fn patch(&self, id: u64, patch: Value) -> Reply {
        self.send("PATCH", &format!("/users/{id}"), JSON, &patch.to_string())
    }

    pub fn send(&self, method: &str, path: &str, content_type: &str, body: &str) -> Reply {
        let config = Agent::config_builder()
            .http_status_as_error(false)
            .proxy(None);
        let request = Request::builder()
            .method(method)
            .uri(format!("{}{path}", self.0))
            .header("content-type", content_type);
        let agent = config.build().new_agent();
        let response = match body {
            "" => agent.run(request.body(()).unwrap()),
            _ => agent.run(request.body(body).unwrap()),
        };
        let (head, mut body) = response.unwrap().into_parts();
        Reply {
            status: head.status.as_u16(),
            headers: head.headers,
            body: serde_json::from_slice(&body.read_to_vec().unwrap()).unwrap(),
        }
    }
}

pub struct Reply {
    pub status: u16,
    pub headers: HeaderMap,
    pub body: Value,
}

impl Reply {
    /// The errors of a problem that has this status, each as `path code`.
    #[track_caller]
    pub fn errors(&self, status: u16) -> Vec<String> {
        assert_eq!(self.status, status, "{}", self.body);
        assert_eq!(self.body["status"], status);
        assert_eq!(self.headers["content-type"], "application/problem+json");
        let errors: Errors = serde_json::from_value(self.body["errors"].clone()).unwrap();
        let lines = errors
            .iter()
            .map(|error| format!("{} {}", error.path(), error.code()));
        lines.map(|line| line.trim().into()).collect()
    }
}
