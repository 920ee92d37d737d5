//! The service as a client sees it, over HTTP on a loopback port.

mod document;
mod program;
mod refusals;
mod server;
mod users;
