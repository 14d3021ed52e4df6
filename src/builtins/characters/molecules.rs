//! Molecules from `.xyz` files.

use crate::builtins::groups::files::failure_in;
use crate::builtins::lisp::system::{beside_caller, read_source};
use crate::lang::{Call, Error, Result, Value};
use engine::point_group::molecule::{Molecule, Shape};
use formats::Fault;

/// In ångströms. Computed and measured coordinates are mostly better than this, and real distortions worse.
const TOLERANCE: f64 = 0.05;

/// The molecule in the file that is the call's first argument. A note says if its shape is in doubt.
pub fn read(c: &mut Call) -> Result<(Molecule, Shape)> {
    let tolerance = match c.option("tolerance") {
        Some(given) => Some(given.float(c.cx())?)
            .filter(|&t| t > 0.0)
            .ok_or_else(|| Error::expected("a distance above 0", given))?,
        None => TOLERANCE,
    };
    let path = beside_caller(c, c.args[0].text()?);
    let source = read_source(&path, c.lisp).map_err(|error| error.about(&c.args[0]))?;
    let (atoms, places): (Vec<_>, Vec<_>) = match formats::objects::xyz::read(&source.text) {
        Ok(atoms) => atoms.into_iter().unzip(),
        Err(fault) => return Err(failure_in(c.lisp, source, fault.into())),
    };
    let molecule = match Molecule::new(&atoms, tolerance, c.cx())? {
        Ok(molecule) => molecule,
        Err([earlier, later]) => {
            let message = format!("at a tolerance of {tolerance}, this atom cannot be told from atom {}", earlier + 1);
            let fault = Fault::new(places[later].clone(), message).help("remove it, or give a smaller :tolerance");
            return Err(failure_in(c.lisp, source, fault.into()));
        }
    };
    let rival = |&(least, shape): &(f64, Shape)| format!("{shape} at a :tolerance of {}", rounded_up(least));
    let rivals = Vec::from_iter(molecule.rivals(c.cx())?.iter().map(rival)).join(", and ");
    let Some(shape) = molecule.shape(c.cx())? else {
        let help =
            if rivals.is_empty() { "give a smaller or a larger :tolerance".into() } else { format!("it is {rivals}") };
        return Err(in_doubt(&format!("the symmetries that hold to within {tolerance} make no group")).help(help));
    };
    if !rivals.is_empty() {
        c.lisp.note(format!("this is in doubt: the molecule is {shape} at {tolerance}, but {rivals}"));
    } else if let Shape::Linear { .. } = shape {
        c.lisp.note("the molecule is linear, so its group is infinite".into());
    }
    Ok((molecule, shape))
}

pub fn in_doubt(reason: &str) -> Error {
    Error::new(format!("the point group is in doubt: {reason}"))
}

/// To three figures.
fn rounded_up(x: f64) -> f64 {
    let scale = 10f64.powi(2 - x.log10().floor() as i32);
    (x * scale - 1e-9).ceil() / scale
}

pub fn molecule_symmetry(c: &mut Call) -> Result<Value> {
    Ok(read(c)?.1.to_string().into())
}
