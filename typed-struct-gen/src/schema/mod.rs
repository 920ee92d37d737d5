//! JSON Schema and OpenAPI to the model: read the files into one graph, then lower it to types.

mod export;
mod graph;
mod kinds;
mod lower;
mod reach;
mod read;
mod validator;

use std::path::PathBuf;

use crate::error::Result;
use crate::input::Source;
use crate::model::Lowered;
use graph::Graph;

#[derive(Debug, Clone, Default)]
pub(crate) struct Options {
    /// A schema without `type` takes only the kinds of value that its keywords are about.
    pub imply_types: bool,
    pub ignore_formats: bool,
    /// Every open struct keeps the keys that it does not know.
    pub keep_unknown: bool,
    /// Every document is written back as it was read.
    pub lossless: bool,
    /// Starts of URLs, each with the folder that holds what they stand for.
    pub resolve: Vec<(String, PathBuf)>,
}

pub(crate) fn lower(sources: &[Source], name: Option<&str>, options: &Options) -> Result<Lowered> {
    lower_graph(read::read(sources, options)?, name, options)
}

pub(crate) fn lower_openapi(sources: &[Source], options: &Options) -> Result<Lowered> {
    // Authors of OpenAPI leave out `type: object` all the time, and every tool takes it as said.
    let options = Options {
        imply_types: true,
        ..options.clone()
    };
    let mut lowered = lower_graph(read::read_openapi(sources, &options)?, None, &options)?;
    lowered.model.is_library = true;
    Ok(lowered)
}

fn lower_graph(mut graph: Graph, name: Option<&str>, options: &Options) -> Result<Lowered> {
    let model = lower::lower(&mut graph, name, options)?;
    let files = graph
        .texts
        .iter()
        .filter_map(|text| text.path.clone())
        .collect();
    Ok(Lowered {
        model,
        warnings: graph.into_warnings(),
        files,
    })
}
