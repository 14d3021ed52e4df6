//! Presented groups in a saved session. Only what defines them is saved, and the rest is found again when it is needed.

use std::rc::Rc;
use std::sync::Arc;

use super::{Presented, PresentedMap, Whole, Word};
use crate::lang::saving::format::{Object, Presented as Record, damaged};
use crate::lang::saving::parts::{Part, Taken};
use crate::lang::{Result, Value};
use algebra::Control;
use engine::presentation::{Cosets, Letter, Presentation};

pub fn presented_apart(group: &Presented) -> (Object, Vec<Part>) {
    let part = match group {
        Presented::Part(part) => part,
        Presented::Whole(whole) => {
            let (letters, relators) = (whole.letters.clone(), whole.presentation.relators.clone());
            let record = Record::Whole { letters, relators, most_cosets: whole.most_cosets.get() as u64 };
            return (Object::Presented(record), Vec::new());
        }
    };
    let record = match (&part.given, part.cosets.get()) {
        (None, Some(cosets)) => {
            Record::Cosets((0..cosets.generators()).map(|k| cosets.column(2 * k as Letter)).collect())
        }
        (given, _) => Record::Generated(given.clone().expect("it is given by one or the other")),
    };
    (Object::Presented(record), vec![Value::from(part.parent.clone()).into()])
}

pub fn map_apart(map: &PresentedMap) -> Result<(Object, Vec<Part>)> {
    let groups = [Value::from(map.source.clone()), map.target.clone().into()].map(Ok);
    let parts = groups.into_iter().chain(map.images.iter().map(|x| map.target.name(x)));
    Ok((Object::Presented(Record::Map), parts.map(|value| value.map(Part::Value)).collect::<Result<_>>()?))
}

fn checked(words: Vec<Word>, generators: usize) -> Result<Vec<Word>> {
    if words.iter().flatten().all(|&letter| letter as usize / 2 < generators) { Ok(words) } else { Err(damaged()) }
}

pub fn put_together(record: Record, mut parts: Taken, control: &Arc<Control>) -> Result<Value> {
    let mut presented = || if let Value::Presented(group) = parts.value()? { Ok(group) } else { Err(damaged()) };
    Ok(match record {
        Record::Whole { letters, relators, most_cosets } => {
            let presentation = Presentation::new(letters.len(), checked(relators, letters.len())?);
            let most_cosets = usize::try_from(most_cosets).map_err(|_| damaged())?;
            Rc::new(Presented::Whole(Whole::new(letters, presentation, most_cosets, control).into())).into()
        }
        Record::Generated(gens) => {
            let parent = presented()?;
            parent.generated_by(checked(gens, parent.whole().letters.len())?).into()
        }
        Record::Cosets(columns) => {
            let parent = presented()?;
            let cosets =
                Cosets::of_columns(&columns).filter(|cosets| cosets.generators() == parent.whole().letters.len());
            parent.with_cosets(cosets.ok_or_else(damaged)?).into()
        }
        Record::Map => {
            let source = presented()?;
            let Value::Group(target) = parts.value()? else { return Err(damaged()) };
            let images = (0..parts.0.len()).map(|_| target.find(&parts.value()?)?.ok_or_else(damaged));
            PresentedMap::value(&source, &target, images.collect::<Result<_>>()?)
        }
    })
}
