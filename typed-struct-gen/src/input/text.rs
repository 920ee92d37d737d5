//! One decoded input: its values, and the position of each.

use std::cell::OnceCell;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use super::positions::Positions;
use super::yaml;
use crate::error::{Error, Result};
use crate::json::{self, Json};

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Syntax {
    Json,
    Yaml,
}

impl Syntax {
    /// The syntax that the extension of `path` stands for.
    pub fn of(path: &Path) -> Option<Self> {
        match path.extension()?.to_str()?.to_ascii_lowercase().as_str() {
            "json" | "jsonl" | "ndjson" => Some(Self::Json),
            "yaml" | "yml" => Some(Self::Yaml),
            _ => None,
        }
    }
}

pub(crate) struct Text {
    /// What messages call it.
    pub name: String,
    pub path: Option<PathBuf>,
    syntax: Syntax,
    content: String,
    /// These two are made for the first message that needs a position.
    json_positions: OnceCell<Positions>,
    yaml_documents: OnceCell<Vec<Rc<yaml::Node>>>,
}

impl Text {
    pub fn new(name: String, path: Option<PathBuf>, syntax: Syntax, content: String) -> Self {
        Self {
            name,
            path,
            syntax,
            content,
            json_positions: OnceCell::new(),
            yaml_documents: OnceCell::new(),
        }
    }

    /// The one value that the text holds.
    pub fn value(&self) -> Result<Json> {
        if self.syntax == Syntax::Json {
            self.refuse_blank()?;
            return serde_json::from_str(&self.content).map_err(|error| self.bad_json(&error));
        }
        let documents = self.yaml()?;
        match documents.get(1) {
            None => Ok(documents[0].to_json()),
            Some(second) => Err(Error::new(
                "a second YAML document starts here; give each schema a file of its own",
            )
            .in_file(&self.name)
            .at(second.position)),
        }
    }

    /// Each of the values that follow each other, as in JSON Lines or between YAML's `---`.
    pub fn values(&self) -> Result<Box<dyn Iterator<Item = Result<Json>> + '_>> {
        if self.syntax == Syntax::Yaml {
            return Ok(Box::new(
                self.yaml()?.into_iter().map(|node| Ok(node.to_json())),
            ));
        }
        self.refuse_blank()?;
        let values = serde_json::Deserializer::from_str(&self.content).into_iter();
        Ok(Box::new(
            values.map(|value| value.map_err(|error| self.bad_json(&error))),
        ))
    }

    /// An error at the value that `pointer` names.
    pub fn error(&self, pointer: &str, cause: &str) -> Error {
        let position = match self.syntax {
            Syntax::Json => self
                .json_positions
                .get_or_init(|| Positions::new(&self.content))
                .find(&self.content, pointer),
            Syntax::Yaml => {
                let documents = self
                    .yaml_documents
                    .get_or_init(|| self.yaml().unwrap_or_default());
                documents.first().map_or((1, 1), |root| {
                    json::segments(pointer)
                        .fold(&**root, |node, segment| {
                            node.child(&segment).unwrap_or(node)
                        })
                        .position
                })
            }
        };
        Error::new(format!("{cause} (at #{pointer})"))
            .in_file(&self.name)
            .at(position)
    }

    /// The YAML documents, of which there is at least one.
    fn yaml(&self) -> Result<Vec<Rc<yaml::Node>>> {
        match yaml::parse(&self.content) {
            Ok(documents) if documents.is_empty() => {
                Err(Error::new("there is no YAML value in it"))
            }
            outcome => outcome,
        }
        .map_err(|error| error.in_file(&self.name))
    }

    fn refuse_blank(&self) -> Result<()> {
        if self.content.trim().is_empty() {
            return Err(Error::new("there is no JSON in it").in_file(&self.name));
        }
        Ok(())
    }

    fn bad_json(&self, error: &serde_json::Error) -> Error {
        let message = error.to_string();
        let cause = message
            .rsplit_once(" at line ")
            .map_or(&*message, |(cause, _)| cause);
        // serde_json counts bytes, and editors count characters.
        let line = self
            .content
            .split('\n')
            .nth(error.line().saturating_sub(1))
            .unwrap_or("");
        let before = line
            .char_indices()
            .take_while(|(offset, _)| *offset < error.column());
        let (column, found) = before.fold((0, ' '), |(count, _), (_, c)| (count + 1, c));
        let cause = match found {
            _ if cause.starts_with("recursion limit") => super::too_deep(),
            '/' | '#' if cause.contains("expected") || cause.starts_with("key must") => {
                format!("bad JSON: {cause}; JSON has no comments")
            }
            'N' | 'I' if cause == "expected value" => {
                format!("bad JSON: {cause}; JSON has no NaN, Infinity or None")
            }
            '`' if cause == "expected value" => {
                format!("bad JSON: {cause}; remove the Markdown fence")
            }
            '\'' => format!("bad JSON: {cause}; JSON's strings take double quotes"),
            _ => format!("bad JSON: {cause}"),
        };
        Error::new(cause)
            .in_file(&self.name)
            .at((error.line(), column.max(1)))
    }
}
