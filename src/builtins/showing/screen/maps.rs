//! A homomorphism, shown by where its generators go.

use unicode_width::UnicodeWidthStr;

use super::items::within;
use super::{Line, MOST_LINES, Screen, comment, more};
use crate::builtins::showing::names::{coset_legend, short_text};
use crate::lang::naming::Mapping;
use crate::lang::printer::brief;
use crate::lang::{Result, Value};
use render::typesetting::text::padded;

const ARROW: &str = " ↦ ";

impl Screen<'_> {
    /// The first generators, as text, with their images; and how many generators there are.
    fn images(&self, map: &Mapping) -> Result<(Vec<(String, Value)>, usize)> {
        let identity = [map.source.group()?.identity()];
        let gens = Some(map.source.generators()?).filter(|gens| !gens.is_empty()).unwrap_or(&identity);
        let pair = |g| Ok((short_text(&map.source.name(g)?, self.cx)?, map.target.name(&map.map(g)?)?));
        Ok((gens.iter().take(MOST_LINES / 2).map(pair).collect::<Result<_>>()?, gens.len()))
    }

    pub(super) fn map(&self, map: &Mapping, width: usize) -> Result<Vec<Line>> {
        let (pairs, count) = self.images(map)?;
        let column = pairs.iter().map(|(g, _)| g.width()).max().unwrap_or_default().min(width / 2);
        let room = width - column - ARROW.width();
        let mut lines = Vec::new();
        for (g, image) in &pairs {
            let rows = match self.side_by_side(&vec![image.clone()].into(), room)? {
                Some(rows) => rows,
                None => vec![within(&short_text(image, self.cx)?, room)],
            };
            let lead = padded(&within(g, column), column) + ARROW;
            let middle = (rows.len() - 1) / 2;
            let line = |(at, row)| padded(if at == middle { &lead } else { "" }, lead.width()) + row;
            lines.extend(rows.iter().map(String::as_str).enumerate().map(line).map(Line::from));
        }
        lines.extend(more(count - pairs.len()));
        let [source, image] = [map.source.order()?, map.image().order().clone()].map(|order| brief(&order.into()));
        comment(&mut lines, format!("a homomorphism from order {source} onto order {image}"), width);
        if let Some(legend) = coset_legend(&map.target.name(&map.image().identity())?)? {
            comment(&mut lines, legend, width);
        }
        Ok(lines)
    }

    pub(super) fn map_on_one_line(&self, map: &Mapping, width: usize) -> Result<String> {
        let (pairs, count) = self.images(map)?;
        let pair = |(g, image): &(String, Value)| Ok(format!("{g}{ARROW}{}", short_text(image, self.cx)?));
        let mut texts = pairs.iter().map(pair).collect::<Result<Vec<_>>>()?;
        texts.extend((count > pairs.len()).then(|| "…".into()));
        Ok(format!("[{}]", within(&texts.join(", "), width.saturating_sub(2))))
    }
}
