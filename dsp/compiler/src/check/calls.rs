//! Calls of opcodes, as statements and inside expressions.

use endop_lang::orchestra::ast;
use endop_lang::source::Span;
use endop_runtime::opcode::{
    self, FunctionKernels, Implementation, Intrinsic, Overload, Parameter, Passes, Presence,
    Touches,
};
use endop_runtime::values::Type;

use super::assignments::{Destination, is_assignable};
use super::expressions::{fastest, unary};
use super::overloads::{Callee, Outputs, find_builtin, first_output};
use super::{Checker, Checking};
use crate::checked::{OpcodeCall, Step, TypedExpr, TypedKind, UdoCall, Variable};

fn types_of(values: &[TypedExpr]) -> Vec<Type> {
    values.iter().map(|value| value.ty).collect()
}

/// How an argument is labelled when an opcode prints it.
fn name_of(input: &ast::Expr) -> Box<str> {
    match &input.kind {
        ast::ExprKind::Variable(name) => name.as_str().into(),
        ast::ExprKind::Number(value) => value.to_string().into(),
        _ => "#i0".into(),
    }
}

impl Checker<'_, '_> {
    pub(super) fn call_statement(&mut self, outputs: &[ast::Target], call: &ast::Call) -> Checking {
        let destinations: Vec<_> = outputs.iter().map(|target| self.destination(target)).collect();
        self.expect_known(&call.name)?;
        let destinations = destinations.into_iter().collect::<Checking<Vec<_>>>()?;
        match self
            .definitions
            .registry
            .overloads(&call.name.text)
            .first()
            .map(|overload| &overload.declaration.implementation)
        {
            Some(Implementation::Intrinsic(Intrinsic::Init)) => {
                return self.initialise(destinations, call);
            }
            Some(Implementation::Intrinsic(Intrinsic::UdoInputs)) => {
                return self.udo_inputs(destinations, call);
            }
            Some(Implementation::Intrinsic(Intrinsic::UdoOutputs)) if outputs.is_empty() => {
                return self.udo_outputs(call);
            }
            Some(&Implementation::Intrinsic(Intrinsic::Flow(flow))) if outputs.is_empty() => {
                return self.flow(flow, call);
            }
            _ => {}
        }
        let mut inputs = self.expressions(&call.inputs)?;
        let output_types: Vec<_> = destinations.iter().map(|destination| destination.ty).collect();
        if self.prints_values(call) {
            let first_sample = |input: TypedExpr| {
                if input.ty == Type::AUDIO { self.sample(input, None) } else { input }
            };
            inputs = inputs.into_iter().map(first_sample).collect();
        }
        let (wanted, input_types) = (Outputs::Exactly(&output_types), types_of(&inputs));
        let Some(callee) = self.find_callee(call, wanted, &input_types) else {
            return Err(self.report_misfit(call, wanted, &input_types));
        };
        self.note(callee, call, output_types, &inputs);

        let changed_elements = self.take_out_changed_elements(callee, call, &mut inputs)?;

        // An element is written from a temporary, after the call.
        let mut variable_of = |destination: &Destination| match destination.indices.is_empty() {
            true => destination.variable,
            false => self.temporary(destination.ty),
        };
        let variables: Vec<_> = destinations.iter().map(&mut variable_of).collect();
        let passes = self.apply(callee, &variables, inputs, &call.inputs)?;
        for (destination, variable) in destinations.into_iter().zip(variables) {
            let ty = destination.ty;
            if !destination.indices.is_empty() {
                let passes = if ty.is_signal() { Passes::of_assignment(ty) } else { passes };
                self.write(destination, TypedExpr::variable(variable, ty), passes);
            }
        }
        for (element, copy) in changed_elements {
            self.write(element, copy, Passes::Performance);
        }
        Ok(())
    }

    /// An opcode that changes an element of an audio array gets a copy. Gives where each goes back to.
    fn take_out_changed_elements(
        &mut self,
        callee: Callee,
        call: &ast::Call,
        inputs: &mut [TypedExpr],
    ) -> Checking<Vec<(Destination, TypedExpr)>> {
        let (Callee::Builtin(overload), mut changed) = (callee, Vec::new()) else {
            return Ok(Vec::new());
        };
        let form = overload.form();
        for (index, (input, written)) in inputs.iter_mut().zip(&call.inputs).enumerate() {
            if Parameter::at(&form.inputs, index).is_some_and(|parameter| parameter.in_place)
                && input.ty == Type::AUDIO
                && let Some(element) = self.element_named_by(written)?
            {
                let own = self.value_at(&element)?;
                *input = self.kept(own);
                changed.push((element, input.clone()));
            }
        }
        Ok(changed)
    }

    /// Csound takes the first form that fits the inputs, whatever the value is for. Only where that
    /// would be an error does the type that is `wanted` pick another.
    pub(super) fn call_expression(
        &mut self,
        call: &ast::Call,
        wanted: Option<Type>,
    ) -> Checking<TypedExpr> {
        let (known, inputs) = (self.expect_known(&call.name), self.expressions(&call.inputs));
        let inputs = known.and(inputs)?;
        let types = types_of(&inputs);
        let has_rate = |ty: Type| call.rate.is_none_or(|rate| rate == ty.kind.letter());
        let is_usable =
            |ty: Type| has_rate(ty) && wanted.is_none_or(|wanted| is_assignable(wanted, ty));
        let has_wanted_shape =
            |ty: Type| is_usable(ty) && wanted.is_none_or(|wanted| wanted.is_array == ty.is_array);
        let find =
            |passes: &dyn Fn(Type) -> bool| self.find_callee(call, Outputs::One(passes), &types);
        // An array's own rate decides between forms such as those of `fillarray`.
        let exact = wanted
            .filter(|wanted| wanted.is_array)
            .and_then(|wanted| find(&|ty| has_rate(ty) && ty == wanted));
        let Some(callee) = exact.or_else(|| find(&has_wanted_shape)).or_else(|| find(&has_rate))
        else {
            return Err(self.report_misfit(call, Outputs::One(&has_rate), &types));
        };
        self.note(callee, call, vec![self.result_type(callee)], &inputs);
        self.value_of(callee, inputs, &call.inputs)
    }

    pub(super) fn operator_call(
        &mut self,
        name: &str,
        symbol: &str,
        inputs: [TypedExpr; 2],
        span: Span,
    ) -> Checking<TypedExpr> {
        let [left, right] = [inputs[0].ty, inputs[1].ty];
        match find_builtin(self.definitions.registry, name, Outputs::One(&|_| true), &[left, right])
        {
            Some(overload) => self.value_of(Callee::Builtin(overload), inputs.into(), &[]),
            None => self.error(span, format!("`{symbol}` cannot take types {left} and {right}")),
        }
    }

    fn result_type(&self, callee: Callee) -> Type {
        match callee {
            Callee::Builtin(overload) => first_output(overload).unwrap_or(Type::INIT),
            Callee::Udo { index, .. } => self.definitions.udos[index].signature.outputs[0].ty,
        }
    }

    /// The result of a callee that was found for one output.
    fn value_of(
        &mut self,
        callee: Callee,
        inputs: Vec<TypedExpr>,
        written: &[ast::Expr],
    ) -> Checking<TypedExpr> {
        let ty = self.result_type(callee);
        if let Callee::Builtin(overload) = callee {
            match &overload.declaration.implementation {
                &Implementation::Intrinsic(Intrinsic::Value(intrinsic)) => {
                    return Ok(self.intrinsic_value(intrinsic, ty, inputs));
                }
                Implementation::Function(kernels) if !ty.is_array => {
                    return Ok(self.function(overload, kernels, ty, inputs));
                }
                _ => {}
            }
        }
        let output = self.temporary(ty);
        if self.apply(callee, &[output], inputs, written)?.has_performance() {
            self.locals.varying_texts.insert(output);
        }
        Ok(TypedExpr::variable(output, ty))
    }

    fn function(
        &mut self,
        overload: &'static Overload,
        kernels: &FunctionKernels,
        ty: Type,
        inputs: Vec<TypedExpr>,
    ) -> TypedExpr {
        let mut inputs = with_defaults(overload, inputs);
        let rate = fastest(&inputs);
        let value = if let Some(native) = kernels.native {
            unary(native, inputs.swap_remove(0))
        } else if let Some(numbers) =
            inputs.iter().map(TypedExpr::as_number).collect::<Option<Vec<_>>>()
        {
            let input = |index: usize| numbers.get(index).copied().unwrap_or(0.0);
            TypedExpr::number((kernels.scalar)(input(0), input(1), &self.definitions.header))
        } else {
            let settle = |input| if rate == Type::INIT { input } else { self.settled(input) };
            TypedExpr::new(
                rate,
                TypedKind::Function(overload, inputs.into_iter().map(settle).collect()),
            )
        };
        self.at_rate(value, ty)
    }

    /// A number as a value of the same or a faster rate.
    pub(super) fn at_rate(&mut self, value: TypedExpr, ty: Type) -> TypedExpr {
        if value.ty.kind >= ty.kind {
            return value;
        }
        let value = self.settled(value);
        TypedExpr::variable(self.store(value, ty, Passes::Performance), ty)
    }

    /// Emits the call, and gives the passes in which it sets its outputs.
    fn apply(
        &mut self,
        callee: Callee,
        outputs: &[Variable],
        mut inputs: Vec<TypedExpr>,
        written: &[ast::Expr],
    ) -> Checking<Passes> {
        outputs.iter().for_each(|&output| self.mark_written(output));
        let overload = match callee {
            Callee::Builtin(overload) => overload,
            Callee::Udo { index, has_ksmps } => {
                let ksmps = inputs.pop_if(|_| has_ksmps);
                let ports = &self.definitions.udos[index].signature.inputs[inputs.len()..];
                inputs.extend(ports.iter().filter_map(|port| port.default).map(TypedExpr::number));
                let inputs = inputs.into_iter().map(|input| self.atom(input)).collect();
                self.emit(Step::Udo(UdoCall {
                    udo: index,
                    outputs: outputs.to_vec(),
                    inputs,
                    ksmps,
                }));
                return Ok(Passes::Both);
            }
        };
        let passes = overload.form().passes;
        let gives_array = outputs.first().is_some_and(|&output| self.type_of(output).is_array);
        match (&overload.declaration.implementation, outputs) {
            (Implementation::Opcode(_), _) => {
                self.opcode_call(overload, passes, outputs, inputs, written)?
            }
            (Implementation::Function(_), _) if gives_array => {
                self.opcode_call(overload, passes, outputs, inputs, written)?
            }
            (
                Implementation::Function(_) | Implementation::Intrinsic(Intrinsic::Value(_)),
                &[output],
            ) => {
                let value = self.value_of(callee, inputs, written)?;
                if !self.redirect(&value, output) {
                    self.copy(output, value, passes);
                }
            }
            (&Implementation::Intrinsic(intrinsic), []) => {
                self.intrinsic_statement(intrinsic, overload.name, inputs)?
            }
            _ => {
                return self
                    .error(self.span, format!("`{}` cannot be used in this way", overload.name));
            }
        }
        Ok(passes)
    }

    fn opcode_call(
        &mut self,
        overload: &'static Overload,
        passes: Passes,
        outputs: &[Variable],
        inputs: Vec<TypedExpr>,
        written: &[ast::Expr],
    ) -> Checking {
        let (form, declaration) = (overload.form(), overload.declaration);
        let inputs = with_defaults(overload, inputs);
        for (index, input) in inputs.iter().enumerate() {
            if Parameter::at(&form.inputs, index).is_some_and(|parameter| parameter.in_place) {
                let Some(variable) = input.as_variable() else {
                    let span = written.get(index).map_or(self.span, |input| input.span);
                    return self.error(
                        span,
                        format!(
                            "`{}` changes this argument, so it must be a variable",
                            overload.name
                        ),
                    );
                };
                self.mark_written(variable);
            }
        }
        let output_types: Vec<_> = outputs.iter().map(|&output| self.type_of(output)).collect();
        let entry_points = match &declaration.implementation {
            Implementation::Opcode(entry_points) => Some(entry_points),
            Implementation::Function(kernels) => Some(&kernels.over_array),
            Implementation::Intrinsic(_) => None,
        };
        let Some(entry_points) = entry_points.filter(|entry_points| {
            (entry_points.fits)(opcode::TypeMatcher::new(form, &output_types, &types_of(&inputs)))
        }) else {
            return self.error(
                self.span,
                format!("`{}` cannot take this number or mix of arguments", overload.name),
            );
        };
        let prints = declaration.touches().contains(Touches::CONSOLE);
        let input_names = written.iter().filter(|_| prints).map(name_of).collect();
        let inputs = inputs.into_iter().map(|input| self.atom(input)).collect();
        self.emit(Step::Opcode(OpcodeCall {
            overload,
            entry_points,
            passes,
            outputs: outputs.to_vec(),
            inputs,
            input_names,
        }));
        Ok(())
    }

    /// Calls one of the opcodes behind the language's own operations, which has a single form.
    pub(super) fn internal_call(
        &mut self,
        name: &str,
        passes: Passes,
        outputs: &[Variable],
        inputs: Vec<TypedExpr>,
    ) {
        // A failure has been reported, and nothing depends on the step.
        let _ = self.opcode_call(
            &self.definitions.registry.overloads(name)[0],
            passes,
            outputs,
            inputs,
            &[],
        );
    }
}

fn with_defaults(overload: &Overload, mut inputs: Vec<TypedExpr>) -> Vec<TypedExpr> {
    let left_out = overload.form().inputs.iter().skip(inputs.len());
    inputs.extend(left_out.map_while(|parameter| match parameter.presence {
        Presence::Default(value) => Some(TypedExpr::number(value)),
        _ => None,
    }));
    inputs
}
