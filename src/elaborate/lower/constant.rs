//! Rule Src-Lower-Constant: a constant in the representation of its type.

use super::Lowering;
use crate::direct::{Term, TermId};
use crate::elaborate::numbers::{Whole, as_small};
use crate::elaborate::typed::Constant;
use crate::elaborate::types::{Native, Ty};
use crate::primitive::{Literal, big_to_bytes};
use num_bigint::BigInt;

// The constructors of `IntInf.int`.
const SMALL: u32 = 0;
const BIG: u32 = 1;

impl Lowering<'_> {
    pub(super) fn constant(&mut self, constant: &Constant, ty: Ty) -> TermId {
        match self.as_literal(constant, ty) {
            Ok(raw @ (Literal::Float(_) | Literal::Bits(_))) => {
                let raw = self.literal(raw);
                self.tuple(vec![raw])
            }
            Ok(literal) => self.literal(literal),
            Err(unbounded) => self.unbounded(unbounded, ty),
        }
    }

    /// The literal, if a `Switch` can test for this constant.
    pub(super) fn as_switch_arm(&mut self, constant: &Constant, ty: Ty) -> Option<Literal> {
        let literal = self.as_literal(constant, ty).ok();
        literal.filter(|literal| {
            matches!(literal, Literal::Int(_) | Literal::Word(_) | Literal::Char(_))
        })
    }

    /// Reals and numbers of 64 bits come out raw. An `IntInf.int` has no literal, and is given back.
    fn as_literal<'c>(&mut self, constant: &'c Constant, ty: Ty) -> Result<Literal, &'c BigInt> {
        Ok(match constant {
            Constant::Int(value) | Constant::Word(value) => {
                let whole = Whole::of(self.types, ty).expect("overloading is settled");
                let held_as = whole.fixed.ok_or(value)?.held_as;
                let value = i128::try_from(value).expect("the range is checked");
                match held_as {
                    Native::Int => Literal::Int(value as i64),
                    Native::Word => Literal::Word(value as u64),
                    _ => Literal::Bits(value as u64),
                }
            }
            &Constant::Char(code) if self.types.head(ty) == Some(Native::WideChar.name()) => {
                Literal::Int(code.into())
            }
            Constant::Char(code) => Literal::Char(*code as u8),
            &Constant::Real(_, single) if self.types.head(ty) == Some(Native::Real32.name()) => {
                Literal::Float(f64::from(f32::from_bits(single)).to_bits())
            }
            Constant::Real(double, _) => Literal::Float(*double),
            Constant::WideString(codes) => self.wide_string(codes.iter().copied()),
            Constant::String(bytes) if self.types.head(ty) == Some(Native::WideString.name()) => {
                self.wide_string(bytes.iter().copied().map(u32::from))
            }
            Constant::String(bytes) => Literal::String(self.store.text(bytes)),
        })
    }

    /// As the library's `WideStorage` holds it.
    fn wide_string(&mut self, codes: impl Iterator<Item = u32>) -> Literal {
        let bytes: Vec<u8> = codes.flat_map(u32::to_be_bytes).collect();
        Literal::String(self.store.text(&bytes))
    }

    fn unbounded(&mut self, value: &BigInt, ty: Ty) -> TermId {
        let (index, field) = match as_small(value) {
            Some(small) => (SMALL, self.literal(Literal::Int(small))),
            None => (BIG, self.string(big_to_bytes(value))),
        };
        let ty = self.ty(ty);
        self.add(Term::Construct { ty, index, fields: vec![field] })
    }
}
