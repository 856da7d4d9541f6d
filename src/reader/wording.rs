//! The sentence for each refusal.

use super::refusal::{Cause, OutOfScope, Refusal, Slot};
use crate::limits::{
    BEFORE_EXCLUDED, COEFFICIENT_DIGITS, CONSTANT_PARTS, DEFINITION_DEPTH, DEFINITIONS, DEGREE, EXPANDED_CHARACTERS,
    FACTORS, FINITE_TERMS, INPUT_CHARACTERS, JOINED_SUMS, NESTING, OTHER_SIDES, PARAMETERS, PERIOD, WRITTEN_TERMS,
};
use crate::series::defect::Defect;
use std::fmt;

impl fmt::Display for Refusal {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let name = self.slot.symbol();
        if self.span.is_some() {
            write!(out, "In {name}: ")?;
        }
        let sentence: &str = match &self.cause {
            Cause::Empty => &format!("The field for {name} is empty."),
            Cause::TooLong => &format!("The text for {name} is over the limit of {INPUT_CHARACTERS} characters."),
            Cause::TooDeep => &format!("brackets and powers are nested deeper than the limit of {NESTING}."),
            Cause::DegreeLimit => &format!("the degree is over the limit of {DEGREE}."),
            Cause::SizeLimit => &format!("a number is over the size limit of {COEFFICIENT_DIGITS} digits."),
            Cause::TooMuchToExpand => "the numbers are too many and too large to multiply out within the size limit.",
            Cause::UnexpectedCharacter(c) if c.is_ascii_graphic() => &format!("unexpected character “{c}”."),
            Cause::UnexpectedCharacter(c) => {
                &format!("unexpected character “{}” (U+{:04X}).", c.escape_debug(), u32::from(*c))
            }
            Cause::UnknownCommand(command) => &format!("unknown command “{command}”."),
            Cause::UnknownName(word) => &format!("unknown word “{word}”. Paste the formula alone."),
            Cause::NotRationalFunction(word)
                if matches!(&word[..], "H" | "ζ" | "ψ" | "zeta" | "psi") && self.slot == Slot::Sum =>
            {
                &format!(
                    "“{word}” is not a rational function, and is out of scope, as harmonic numbers are. If it is a parameter, the bracket is ambiguous: put * before it."
                )
            }
            Cause::NotRationalFunction(word) if self.slot == Slot::Sum => &format!(
                "“{word}” is not a rational function, a power or a factorial, and is out of scope. So are logarithms, harmonic numbers and q-series."
            ),
            Cause::NotRationalFunction(word) if word == "!" || word == "Γ" => {
                "this field takes a rational function. Paste a term with factorials into the sum box, or give its ratio as ε."
            }
            Cause::NotLinearArgument => {
                "the argument of a factorial, a binomial or Γ must be linear in the index, and that of a double factorial whole."
            }
            Cause::PoleOfGamma => "this is infinite: it is the factorial of a negative integer.",
            Cause::GammaFactor(argument) => &format!(
                "the term has the factor Γ({argument}), and the fraction is built over the rationals. You can divide it out: the value is then without that factor."
            ),
            Cause::GammaOfX => {
                "the first term is no rational function of x. Divide the term by its factor Γ(x), or write Pochhammer symbols such as (x)_k."
            }
            Cause::TooManyTerms => &format!("the series stops, but after more than the limit of {FINITE_TERMS} terms."),
            Cause::QSeries => "this is a q-Pochhammer symbol, and q-series are out of scope.",
            Cause::NotRationalFunction(word) => {
                &format!("“{word}” is not a rational function, and only rational functions are allowed.")
            }
            Cause::Irrational(word) => {
                &format!("numbers and coefficients must be rational, so “{word}” is not allowed.")
            }
            Cause::NotANumber => "this is not a number. Write one such as 3/2 or 1.5.",
            Cause::Unclosed(bracket) => &format!("the bracket “{bracket}” is not closed."),
            Cause::Unopened(bracket) => &format!("the bracket “{bracket}” closes nothing."),
            Cause::MissingOperand => "a number or a term is missing here.",
            Cause::MissingOperator => "an operator is missing between two numbers.",
            Cause::Misplaced => "this has no meaning in this place.",
            Cause::NumberAfterFactor => "an operator is missing before this number: a power or a product?",
            Cause::AmbiguousComma => "this comma is ambiguous: it may mark decimals or thousands.",
            Cause::AmbiguousDivision => "it is ambiguous whether this factor is above or below the line.",
            Cause::AmbiguousArgument => {
                "it is ambiguous whether this belongs to the argument, or angle. Put that in brackets."
            }
            Cause::AmbiguousNaturals => "it is ambiguous whether the natural numbers start at 0 or at 1.",
            Cause::SecondVariable(letter) => {
                &format!("“{letter}” is a second variable. Parameters can be used where the variable is x.")
            }
            Cause::NotAShift { variable, index } => {
                &format!("this has {variable} and {index} but is no function of {variable}+{index}.")
            }
            Cause::HeldOrShifted { variable, index } => &format!(
                "the other field has {variable}+{index}, and this one {variable} alone. It is ambiguous whether this {variable} moves with {index}, or is held at its value."
            ),
            Cause::FractionalExponent => "the exponent is not a whole number, and only integer powers are allowed.",
            Cause::VariableExponent => {
                "an exponent here must be a whole number. A term with a factor such as (−1)^k or 2^k is read as a whole sum."
            }
            Cause::SummationSign => "this is a whole sum, and this field takes one part of its term.",
            Cause::DivisionByZero => "division by zero.",
            Cause::ZeroDenominator => "f is zero, so every term divides by zero.",
            Cause::WholeSummand => "This looks like the whole summand, but f is its denominator alone.",
            Cause::Defect(defect) => defect_words(*defect, self.slot),
            Cause::StartOfTail(start) => &format!(
                "This sum is a number, and x is the index at which its fraction takes over. So x must be a whole number from {start} on."
            ),
            Cause::Subscript => {
                "a letter with a subscript, such as a harmonic or a Fibonacci number, is another function of the index, and is out of scope. If it has a formula, add that: “, where a_n = …”."
            }
            Cause::Ellipsis => {
                "dots cannot be read in this place. They may follow the first terms of a sum, or stand among the factors of its general term."
            }
            Cause::EquationWithoutSum => {
                "this equation has no summation sign on either side. Paste the sum, or its term alone."
            }
            Cause::SeveralSums => {
                "this is a second sum. Sums are joined only where they are added or subtracted, and have ranges of one kind."
            }
            Cause::UnknownFunction(name) => &format!(
                "“{name}” with these arguments is not among the functions that can stand outside the sum, such as sqrt, exp, log, sin, ζ and Γ."
            ),
            Cause::TooManySides => &format!("the equation has more than the limit of {OTHER_SIDES} other sides."),
            Cause::TooManyConstants => &format!(
                "what stands outside the sum is over the limit of {CONSTANT_PARTS} numbers, letters and operations."
            ),
            Cause::BadRange => "the range of the index is not understood. Write it as k=1..oo or k>=1.",
            Cause::BadBound => "the index must start at a whole number or at x, and run to infinity.",
            Cause::FiniteSum => "this is a finite sum, and only an infinite one has a continued fraction.",
            Cause::NoIndex => "this has no index to sum over. Try a sum such as Sum_{n>=1} 1/n^2.",
            Cause::UnusedIndex { index, letter } => {
                &format!("the sum is over {index}, but its term has no {index}. Was {index} meant for this {letter}?")
            }
            Cause::MisspeltSum(word) => &format!("“{word}” is no summation sign. Was “sum” meant?"),
            Cause::IndexOrVariable => {
                "it is ambiguous whether x is the variable of a function, or the index of a number."
            }
            Cause::IndexOutside(index) => &format!("the index {index} stands outside its sum."),
            Cause::NeedsValue(letter) => &format!("“{letter}” is a parameter, and this needs a value for it."),
            Cause::ExponentNeedsValue(letter) => {
                &format!("the exponent {letter} needs a value. Like any count, it must be a whole number.")
            }
            Cause::NotWhole => {
                &format!("The parameter {name} is an exponent or a count, so its value must be a whole number.")
            }
            Cause::NoSuchParameter(letter) => {
                &format!("“{letter}” is given a value, but is no parameter of this series.")
            }
            Cause::TooManyParameters => {
                &format!("this is one more than the limit of {PARAMETERS} parameters. Write a number in its place.")
            }
            Cause::AmbiguousConstant(letter) => &format!(
                "“{letter}” may be a constant or a parameter. Write exp(1) for Euler's number, and another letter for a parameter. Complex numbers are out of scope."
            ),
            Cause::AmbiguousCall(letter) => &format!(
                "it is ambiguous whether “{letter}” is a function, which would be out of scope, or a parameter that multiplies the bracket."
            ),
            Cause::AmbiguousName(word) => {
                &format!("it is ambiguous whether “{word}” is a Greek letter, or a product of two letters.")
            }
            Cause::AmbiguousVariants([first, second]) => &format!(
                "it is ambiguous whether “{first}” and “{second}” are one letter or two. Write them alike, or give one another name."
            ),
            Cause::AmbiguousNumeral(letter) => {
                &format!("it is ambiguous whether this {letter} is the parameter, or marks a power of ten.")
            }
            Cause::AmbiguousGamma => {
                "it is ambiguous whether “gamma” is a parameter, or Euler's constant, which would be out of scope."
            }
            Cause::GammaWithoutArgument => {
                "without a bracket it is ambiguous whether Γ is the gamma function or a parameter. Add the bracket, or use another letter."
            }
            Cause::GammaInMaple => {
                "this is ambiguous: Maple's gamma(n) is a Stieltjes constant, which would be out of scope, and its Γ is GAMMA."
            }
            Cause::AmbiguousDoubleFactorial => {
                "this is ambiguous: in Maple and in PARI/GP, n!! can mean (n!)!, and elsewhere it is the double factorial."
            }
            Cause::BadStep => "a step must be a number other than 0, and have a finite start.",
            Cause::EmptyRange => "the steps lead away from this end, so the sum has no terms.",
            Cause::AmbiguousIndex => "it is ambiguous which letter is the index. Write a range, as in Sum_{k>=1}.",
            Cause::NoFamily => {
                "With its parameters as symbols this sum is over the size limit, or has no one ratio, or its step or the split of its term depends on them. It needs their values."
            }
            Cause::PowerOfX => {
                "x is the variable of the fraction, and cannot be the base of a power series. Another letter can: it is then a parameter."
            }
            Cause::NoValuesFound => {
                "it diverges at each of the values that were tried for its parameters. Write numbers for them at which it converges."
            }
            Cause::NotGeometric => {
                "this is neither a rational function, nor a geometric factor such as 2^k, nor a factorial. Terms such as k^k, and those of q-series, are out of scope."
            }
            Cause::NotPeriodic => &format!("this is no rational sequence with a period of {PERIOD} or less."),
            Cause::MixedRatios => {
                "the term adds parts that grow in different ways, and a fraction has one ratio. Sum each part by itself."
            }
            Cause::Pole { index, at } => {
                &format!("there is a pole at {index} = {at}: this is 0 there, and the term divides by it.")
            }
            Cause::InfiniteAt { index, at } => &format!(
                "there is a pole at {index} = {at}: this is infinite there, as the factorial of a negative integer is."
            ),
            Cause::DisputedBinomial { index, at } => &format!(
                "the term at {index} = {at} is ambiguous, since the systems disagree on this binomial. For integers k ≤ m < 0, binomial(m, k) is binomial(m, m − k) in Mathematica and Maple, and 0 in SymPy."
            ),
            Cause::IrrationalAt { index, at } => {
                &format!("at {index} = {at} this is not rational, and the fraction is built over the rationals.")
            }
            #[cfg(feature = "programs")]
            Cause::Fraction(fault) => &fault.words(),
            Cause::TooManyIrregular => &format!(
                "the terms settle into one formula only after more than the limit of {FINITE_TERMS} of them, or their sum until then is too long."
            ),
            Cause::Mismatch => {
                "the terms, as they are typed, do not agree with the formula that tcf reduced them to, so it gives no result. Try writing the term in another way."
            }
            Cause::NotAStep(index) => &format!(
                "the term is no function of x + h{index} for a constant h, so it has no fraction in x. With a value for x, or with a parameter in its place, it is a number, which has one."
            ),
            Cause::CallsItself(name) => &format!(
                "“{name}” calls itself, so it cannot be expanded. A sequence that is given by a recurrence is out of scope."
            ),
            Cause::LacksArguments(name) => &format!("“{name}” has other arguments here than in its definition."),
            Cause::OutOfScope(what) => &out_of_scope(what),
            Cause::BadProductRange => {
                "a product needs both its bounds and no other condition, and a whole number of factors that grows linearly with the index of the sum."
            }
            Cause::TooManyFactors => &format!("this product starts with more than the limit of {FACTORS} factors."),
            Cause::AmbiguousEndOfProduct => {
                "it is ambiguous whether this follows the product, or belongs to each of its factors."
            }
            Cause::ReversedProduct { index, at } => &format!(
                "the term at {index} = {at} is ambiguous, since this product ends before it starts. Some take it for 1, and others for a reciprocal."
            ),
            Cause::BadParameters => {
                "the parameters of this hypergeometric function are not understood, or are not as many as its name says. Write it as hypergeom([a, b], [c], z)."
            }
            Cause::TooFewWritten => {
                "too few terms are written to confirm a pattern, which must predict one that it was not fitted to. Write more of them, or the general term."
            }
            Cause::NoPattern => {
                "no pattern was found in how these terms are written. Write them as products and powers, or give the general term."
            }
            Cause::SeveralPatterns => {
                "the dots are ambiguous: the terms that are written can go on in more than one way."
            }
            Cause::OtherGeneralTerm => "this general term was not found to give the terms that are written before it.",
            Cause::UnclearFactors => {
                "the factors about these dots do not say which are left out. Write the first two and the last, as in 1*3*...*(2n-1)."
            }
            Cause::BadCondition => &format!(
                "a condition on the index must leave some of its values, have a whole modulus within the limit of {PERIOD}, and go with a range that starts at a whole number."
            ),
            Cause::TooFarExcluded => {
                &format!("this value lies more than the limit of {BEFORE_EXCLUDED} terms from the start.")
            }
            Cause::PrimedSum => {
                "a prime on a sum is ambiguous: it may leave a term out, or halve one. Write the range, as in Sum_{n!=0}."
            }
            Cause::TooManyWritten => {
                &format!("more than the limit of {WRITTEN_TERMS} terms are written before the dots.")
            }
            Cause::TooManySums => &format!("this is one more than the limit of {JOINED_SUMS} sums that are joined."),
            Cause::DefinedTwice(name) => &format!("“{name}” is defined twice."),
            Cause::UncheckedFraction => "it is a continued fraction. Give the equation as a fraction to check it.",
            Cause::UncheckedSum => "it is another sum, and one is read at a time.",
            Cause::AmbiguousPoint => {
                "it is ambiguous whether these points mark decimals or products. Write * for a product, and a decimal as a fraction."
            }
            Cause::AmbiguousLabel => {
                "it is ambiguous whether this is a factor, or a name, a citation or the number of the equation."
            }
            Cause::AmbiguousBraces => {
                "it is ambiguous whether these braces stand for brackets: TeX does not print them."
            }
            Cause::AmbiguousExponent => "this exponent is ambiguous: without braces, TeX raises only its first digit.",
            Cause::AmbiguousRisingPower => "it is ambiguous whether this is a rising factorial or a power.",
            Cause::AmbiguousSymbol => {
                "it is ambiguous whether this is a quotient, or a Kronecker or Legendre symbol, which is out of scope."
            }
            Cause::RepeatedMinus => {
                "it is ambiguous whether this is one minus sign, repeated after a line break, or two."
            }
            Cause::SeveralStatements => {
                "this is set off from the formula. It may be another statement, and one equation is read at a time."
            }
            Cause::NegativeShift => {
                "for a < 0, Mathematica's Zeta[s, a] and LerchPhi[z, s, a] have |n + a| where the usual series have n + a. Write the sum that is meant."
            }
            Cause::NoSum => {
                "no sum was found here. It has no summation sign, is no name that tcf has a series for, and is not the term of a convergent series."
            }
            Cause::LetterWithoutValue(letter) => {
                &format!("“{letter}” has no value, and is no function that tcf knows.")
            }
            Cause::BeyondItsSeries => {
                "the series of this function diverges at this argument, and its continuation is out of scope."
            }
            Cause::StartNotWhole => "This sum is a tail that starts at x, so the start must be a whole number.",
            Cause::TooManyDefinitions => &format!("there are more than the limit of {DEFINITIONS} definitions."),
            Cause::ExpansionLimit => &format!(
                "the definitions expand beyond the limit of {EXPANDED_CHARACTERS} characters, or are nested deeper than the limit of {DEFINITION_DEPTH}."
            ),
            Cause::FallingStep(index) => {
                &format!("the term is a function of x − h{index}, and the step must be positive. With −x for x it is.")
            }
        };
        out.write_str(sentence)
    }
}

fn out_of_scope(what: &OutOfScope) -> String {
    match what {
        OutOfScope::InfiniteProduct => "this is an infinite product, and those are out of scope.",
        OutOfScope::Factor => {
            "a factor of a product must be rational in the product's index, and linear in it if the sum's index stands in it or in the lower bound. Others, such as those of q-series, are out of scope."
        }
        OutOfScope::NestedProduct => "a product within a product is out of scope.",
        OutOfScope::InnerSum => "this is a sum within a term. Harmonic numbers and other double sums are out of scope.",
        OutOfScope::Integral => "this is an integral, and integrals are out of scope.",
        OutOfScope::Limit => "this is a limit, and limits are out of scope. Write the sum up to infinity.",
        OutOfScope::Derivative => "this is the order of a derivative, and derivatives are out of scope.",
        OutOfScope::Harmonic => "harmonic numbers are out of scope, since the ratio of such terms is not rational.",
        OutOfScope::BasicSeries => "this is a q-series, and those are out of scope.",
        OutOfScope::Function(name) => {
            return format!("“{name}” is a function of the index that is no rational function, power or factorial, and is out of scope. If it has a formula, add that: “, where {name}(n) = …”.");
        }
        OutOfScope::Sequence(number) => {
            return format!("“{number}” is a sequence of the OEIS, and an A-number is out of scope. Write its formula in its place.");
        }
        OutOfScope::Bar => "absolute values, and sums over divisors, are out of scope.",
        OutOfScope::Primes => "sums over primes and such sets are out of scope.",
    }
    .to_owned()
}

fn defect_words(defect: Defect, slot: Slot) -> &'static str {
    match (defect, slot == Slot::Sum) {
        (Defect::ZeroSummand, true) => "the terms are 0 or cancel, so there is no continued fraction.",
        (Defect::ZeroSummand, false) => "g is zero, so the sum is 0 and has no continued fraction.",
        (Defect::ZeroRatio, true) => "its series has at most one term here, so there is no continued fraction.",
        (Defect::ZeroRatio, false) => "With ε = 0 the series has a single term. Choose 0 < |ε| ≤ 1.",
        (Defect::RatioTooLarge, true) => "it diverges, since its terms grow geometrically.",
        (Defect::RatioTooLarge, false) => "The series diverges: |ε| > 1.",
        (Defect::RatioUnbounded, true) => "it diverges, since the ratio of its terms grows without bound.",
        (Defect::RatioUnbounded, false) => "The series diverges: ε grows without bound.",
        (Defect::TooSlow, true) => "it diverges, since its terms keep one sign and fall more slowly than 1/k.",
        (Defect::TooSlow, false) => "The series diverges: its terms keep one sign, and fall more slowly than 1/j.",
        (Defect::Harmonic, true) => "it diverges, like the harmonic series.",
        (Defect::Harmonic, false) => {
            "The series diverges, like the harmonic series: a constant ε = +1 needs deg f − deg g of 2 or more. With ε = −1 it converges."
        }
        (Defect::TermsDoNotVanish, true) => "it diverges, since its terms do not tend to 0.",
        (Defect::TermsDoNotVanish, false) => "The series diverges: its terms do not tend to 0, since deg f is too low.",
    }
}
