//! The evaluator's inner loop. It cannot fail: at anything but the common case it stops, and `machine` takes over.
//!
//! This file goes from one call to another, and `window` runs the operations within a call.

use std::mem::ManuallyDrop;
use std::rc::Rc;

use super::code::{Closure, Register};
use super::globals::{GROUP, Globals};
use super::window::{Again, Exit, Window, move_down};
use crate::lang::Value;
use crate::lang::naming::TableCache;
use crate::lang::notes::is_watched;
use algebra::Control;

/// A call that is under way. Its function's result goes in the register before `base`.
pub struct Frame {
    pub closure: Rc<Closure>,
    /// The next operation.
    pub pc: usize,
    pub base: usize,
    /// How many dynamic bindings there were when it began.
    pub covered: usize,
}

pub struct Machine<'a> {
    pub registers: &'a mut [Value],
    pub frames: &'a mut Vec<Frame>,
    pub globals: &'a mut Globals,
    pub tables: &'a TableCache,
    pub control: &'a Control,
}

/// The call that a run began with.
pub struct Outermost<'a, 'b> {
    pub closure: &'a Rc<Closure>,
    /// How many frames belong to outer runs.
    pub floor: usize,
    pub again: &'a mut Again<'b>,
}

#[derive(PartialEq)]
pub enum Halt {
    /// The frame is left at an operation that needs more.
    Stopped,
    /// The outermost call has returned, and is not wanted again.
    Finished,
}

impl Machine<'_> {
    /// Starts a call whose arguments are in place and whose registers and frame have room. The caller goes on at `pc`.
    #[inline(always)]
    pub fn enter(&mut self, frame: &mut Frame, pc: usize, callee: Rc<Closure>, at: u32, tail: bool) {
        let base = frame.base;
        let first = frame.base + at as usize + 1;
        // The user's frame stays under a prelude function, so that an error there has a place to point at.
        if tail && (frame.closure.function.is_prelude || !callee.function.is_prelude) {
            for k in 0..callee.function.arity as usize {
                move_down(self.registers, base + k, first + k);
            }
            (frame.closure, frame.pc) = (callee, 0);
        } else {
            // With no way to grow the list, the frame is written in place and not built on the stack first.
            assert!(self.frames.len() < self.frames.capacity());
            let closure = std::mem::replace(&mut frame.closure, callee);
            self.frames.push(Frame { closure, pc, base, covered: frame.covered });
            (frame.pc, frame.base, frame.covered) = (0, first, self.globals.covered.len());
        }
    }

    /// Runs on from the frame, up to the first operation that it cannot do.
    #[inline(always)]
    pub fn run_inner_loop(self, frame: &mut Frame, fuel: &mut i32, outermost: Outermost) -> Halt {
        match self.globals.redefined {
            false => self.run::<true>(frame, fuel, outermost),
            true => self.run_asking(frame, fuel, outermost),
        }
    }

    /// The loop for a program that has redefined a builtin with an operation of its own.
    #[inline(never)]
    fn run_asking(self, frame: &mut Frame, fuel: &mut i32, outermost: Outermost) -> Halt {
        self.run::<false>(frame, fuel, outermost)
    }

    #[inline(always)]
    fn run<const PLAIN: bool>(mut self, frame: &mut Frame, fuel: &mut i32, outermost: Outermost) -> Halt {
        let is_watched = is_watched(&self.globals.values[GROUP]);
        loop {
            let mut window = Window::<PLAIN> {
                registers: &mut self.registers[frame.base..],
                running: &frame.closure,
                closure: &frame.closure,
                code: &frame.closure.function.code,
                ahead: frame.closure.function.code[frame.pc..].iter(),
                globals: self.globals,
                tables: self.tables,
                control: self.control,
                fuel,
                is_watched,
            };
            let exit = loop {
                match window.run() {
                    Exit::Return { from } if self.frames.len() == outermost.floor => {
                        let is_as_begun = Rc::ptr_eq(&frame.closure, outermost.closure)
                            && frame.covered == window.globals.covered.len();
                        match is_as_begun.then(|| window.begin_again(from, outermost.again)).flatten() {
                            Some(true) => {}
                            Some(false) => return Halt::Finished,
                            None => break Exit::Stop,
                        }
                    }
                    exit => break exit,
                }
            };
            let pc = window.pc();
            match exit {
                Exit::Call { callee, at, tail } => {
                    let callee = ManuallyDrop::into_inner(callee);
                    if *fuel > 0 && self.frames.len() < self.frames.capacity() {
                        *fuel -= 1;
                        self.enter(frame, pc, callee, at, tail);
                        continue;
                    }
                }
                // The machine undoes dynamic bindings.
                Exit::Return { from } if frame.covered == self.globals.covered.len() => {
                    self.leave(frame, from);
                    continue;
                }
                Exit::Return { .. } | Exit::Stop => {}
            }
            frame.pc = pc - 1;
            return Halt::Stopped;
        }
    }

    /// Ends a call, and gives its result to its caller.
    #[inline(always)]
    fn leave(&mut self, frame: &mut Frame, result: Register) {
        move_down(self.registers, frame.base - 1, frame.base + result as usize);
        let Frame { closure, pc, base, covered } = self.frames.pop().expect("a frame above the floor");
        (frame.closure, frame.pc, frame.base, frame.covered) = (closure, pc, base, covered);
    }
}
