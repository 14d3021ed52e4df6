//! Solvable groups by the codes of their polycyclic presentations.

use std::rc::Rc;
use std::sync::Arc;

use num_bigint::BigUint;

use crate::lang::naming::GroupValue;
use crate::lang::{Call, Error, Result, Topic, Value, native};
use crate::limits;
use algebra::{Control, primes};
use engine::polycyclic::{BadCode, PcPresentation};

fn pc_group(c: &mut Call) -> Result<Value> {
    let code = c.args[0].integer()?.to_biguint().ok_or_else(|| Error::expected("a code, from 0", &c.args[0]))?;
    let order = c.args[1].integer()?.to_biguint().filter(|n| n.bits() > 0);
    let order = order.ok_or_else(|| Error::expected("an order, from 1", &c.args[1]))?;
    Ok(decoded(code, &order, &c.lisp.control).map_err(|error| error.about(&c.args[0]))?.into())
}

pub fn decoded(code: BigUint, order: &BigUint, cx: &Arc<Control>) -> Result<Rc<GroupValue>> {
    let mut factors = Vec::new();
    for (p, count) in primes::factorize(order, cx)? {
        limits::PC_GENERATORS.check_so_far(factors.len() + count as usize)?;
        factors.extend(std::iter::repeat_n(limits::PC_PRIME.check_big(&p)? as u32, count as usize));
    }
    let pc = PcPresentation::decode(&code, &factors, cx)?.map_err(|fault| {
        let reason = match fault {
            BadCode::Primes(primes) => format!("its generators have the relative orders {primes:?}"),
            BadCode::TooLong => "it goes on after the last relation".into(),
            BadCode::Inconsistent(k) => format!("the relations of f{} contradict those after it", k + 1),
        };
        let help = "the code comes first, and then the order that it was made for".to_string();
        Error::new(format!("this is the code of no group of that order: {reason}")).help(help)
    })?;
    GroupValue::polycyclic(pc, code, cx)
}

fn pc_code(c: &mut Call) -> Result<Value> {
    let g = c.group()?;
    if !g.group()?.is_solvable(c.cx())? {
        return Err(Error::new("this group is not solvable, so it has no polycyclic presentation"));
    }
    Ok((&g.pc_code()?).into())
}

pub const TOPIC: Topic = Topic {
    name: "polycyclic",
    summary: "Solvable groups by the codes of their presentations",
    prelude: "",
    functions: &[
        native(
            "pc-group code order",
            "The solvable group with this polycyclic presentation, in the code of Besche and Eick that the LMFDB \
             prints. Its elements are words in f1, f2, ….",
            "(elements (pc-group 25 6)) => (e f2 f2^2 f1 f1*f2 f1*f2^2)",
            pc_group,
        )
        .known_as("polycyclic; power-commutator presentation; lmfdb; PcGroupCode(code,n) => (pc-group code n)"),
        native(
            "pc-code [G]",
            "A code from which `pc-group` makes a solvable group again, up to isomorphism.",
            "(identify (pc-group (pc-code (symmetric 4)) 24)) => (24 12)",
            pc_code,
        )
        .known_as("CodePcGroup(G) => (pc-code G)"),
    ],
};
