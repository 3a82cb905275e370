//! Hash tables. The procedures that call back, and MIT Scheme's older names, are in the library.

use evalapply_shared::{Kind, Result, Value};

use super::{integer, primitive};
use crate::runtime::equality::Equivalence;
use crate::runtime::expect::Expect;
use crate::runtime::object::Object;
use crate::runtime::table::{self, Table};
use crate::runtime::{list, printer};
use crate::{Machine, Primitive};

pub(super) const PRIMITIVES: &[Primitive] = &[
    primitive("(make-equal-hash-table [size]): a table whose keys compare by equal?", |m, _| {
        Ok(new(m, Equivalence::Equal))
    }),
    primitive("(make-strong-eqv-hash-table [size]): one whose keys compare by eqv?", |m, _| {
        Ok(new(m, Equivalence::Eqv))
    }),
    primitive("(make-hash-table [same?] [hash]): a table by eq?, eqv?, = or equal?", |m, args| {
        let equivalence = match args.first() {
            None | Some(Value::Int(_)) => Equivalence::Equal,
            Some(&same) => match printer::procedure_name(m, same) {
                Some("eq?" | "eqv?" | "=" | "char=?" | "symbol=?") => Equivalence::Eqv,
                Some("equal?" | "string=?") => Equivalence::Equal,
                _ => return Err(m.wrong_type("eq?, eqv?, equal?, = or string=?", same)),
            },
        };
        Ok(new(m, equivalence))
    }),
    primitive("(hash-table? x): whether x is a hash table", |m, args| {
        Ok(matches!(m.heap.object(args[0]), Some(Object::Table(_))).into())
    }),
    primitive("(hash-table-set! table key value): gives key a value", |m, args| {
        table::set(m, args[0], args[1], args[2]).and(Ok(Value::Nothing))
    }),
    primitive("(hash-table-ref/default table key default): the value of key", |m, args| {
        Ok(table::get(m, args[0], args[1])?.unwrap_or(args[2]))
    }),
    primitive("(hash-table-contains? table key): whether key has a value", |m, args| {
        Ok(table::get(m, args[0], args[1])?.is_some().into())
    }),
    primitive("(hash-table-delete! table key): removes key", |m, args| {
        table::remove(m, args[0], args[1]).and(Ok(Value::Nothing))
    }),
    primitive("(hash-table-size table): how many keys it has", |m, args| {
        Ok(integer(Table::of(m, args[0])?.count()))
    }),
    primitive("(hash-table-clear! table): removes every key", |m, args| {
        let table = Table::of(m, args[0])?;
        *table = Table::new(table.equivalence);
        Ok(Value::Nothing)
    }),
    primitive(
        "(hash-table-copy table [mutable?]): a new table with the same entries",
        |m, args| {
            let bytes = Table::of(m, args[0])?.bytes();
            m.reserve(bytes)?;
            let copy = Table::of(m, args[0])?.clone();
            Ok(m.heap.alloc(Object::Table(Box::new(copy))))
        },
    ),
    primitive("(hash-table->alist table): a list of (key . value)", entries),
    primitive("(equal-hash x [limit]): a number that is the same for equal? values", |m, args| {
        let limit = match args.get(1) {
            None => 1 << 32,
            Some(&Value::Int(limit @ 0..)) => limit.max(1).unsigned_abs(),
            Some(&other) => m.natural(other).and(Ok(u64::MAX))?,
        };
        Ok(Value::Int(((Equivalence::Equal.hash(m, args[0])? >> 1) % limit).cast_signed()))
    }),
    primitive("(%hash-table-ref table key)", |m, args| {
        table::get(m, args[0], args[1])?.ok_or_else(|| {
            let error =
                Kind::KEY.error(format!("the table has no key {}", printer::brief(m, args[1])));
            error.help("hash-table-ref/default gives a value of your choice for a missing key")
        })
    }),
];

fn new(m: &mut Machine, equivalence: Equivalence) -> Value {
    m.heap.alloc(Object::Table(Box::new(Table::new(equivalence))))
}

fn entries(m: &mut Machine, args: &[Value]) -> Result<Value> {
    let entries: Vec<(Value, Value)> = Table::of(m, args[0])?.entries().collect();
    list::reserve_pairs(m, 2 * entries.len())?;
    Ok(entries.into_iter().fold(Value::Nil, |rest, (key, value)| {
        let entry = m.heap.cons(key, value);
        m.heap.cons(entry, rest)
    }))
}
