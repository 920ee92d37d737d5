//! Samples to the model: observe, find maps, merge entities, lower.

mod entities;
mod lower;
mod maps;
mod shape;

use crate::error::{Error, Result, Warning};
use crate::input::{self, Source};
use crate::model::Lowered;
use crate::names::Name;
use shape::Shapes;

#[derive(Debug, Clone, Default)]
pub(crate) struct Options {
    /// Pointers to objects that are maps, whatever their keys.
    pub maps: Vec<String>,
    /// Pointers to strings that take no other values than those seen.
    pub enums: Vec<String>,
    pub lossless: bool,
}

pub(crate) fn lower(sources: &[Source], name: &str, options: &Options) -> Result<Lowered> {
    let mut shapes = Shapes::default();
    let root = shapes.add();
    let (mut warnings, mut files) = (Vec::new(), Vec::new());
    input::read_each(sources, |text| {
        for value in text.values()? {
            shapes.observe(root, &value?);
        }
        if std::mem::take(&mut shapes.saw_huge_number) {
            let cause =
                "it holds a whole number beyond 64 bits, which is read as f64 and may lose digits";
            warnings.push(Warning(Error::new(cause).in_file(&text.name)));
        }
        files.extend(text.path);
        Ok(())
    })?;
    maps::force(&mut shapes, root, &options.maps)?;
    for pointer in &options.enums {
        let mut found = shapes.select(root, pointer)?;
        found.retain(|&id| shapes[id].strings.is_some());
        if found.is_empty() {
            return Err(Error::new(format!(
                "no sample has a string at `{pointer}` to make an enum of"
            )));
        }
        found.into_iter().for_each(|id| shapes[id].is_enum = true);
    }
    maps::detect(&mut shapes, root);
    let nouns = entities::merge(&mut shapes, root)?;
    Ok(Lowered {
        model: lower::lower(&shapes, root, nouns, Name::exact(name), options.lossless)?,
        warnings,
        files,
    })
}
