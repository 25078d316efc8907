package dev.fd4.vm.register.compile;

import static dev.fd4.vm.register.code.Code.ARGUMENTS;
import static dev.fd4.vm.register.code.Code.SELF;
import static dev.fd4.vm.register.code.Instruction.NONE;

import dev.fd4.core.LimitExceededException;
import dev.fd4.core.LimitExceededException.Limit;
import dev.fd4.core.Span;
import dev.fd4.core.optimizer.InlinedFrames;
import dev.fd4.core.optimizer.KnownGlobal;
import dev.fd4.core.optimizer.Simplifier;
import dev.fd4.core.term.Symbol;
import dev.fd4.core.term.Term;
import dev.fd4.core.walk.DeepStack;
import dev.fd4.core.walk.Env;
import dev.fd4.vm.register.code.Code;
import dev.fd4.vm.register.code.Instruction;
import dev.fd4.vm.register.code.Op;
import dev.fd4.vm.register.compile.Variables.Binding;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Compiles one function for the register machine. The Macchina's stack has the same height whenever
 * it reaches a given instruction, so each stack position and each local gets a register of the
 * frame, and ACCESS, SHIFT and DROP are not needed.
 */
public final class RegisterCompiler {
  /** In place of a target register: the value is the function's result. */
  private static final int RESULT = -2;

  /** Closures are flat, so n of them nested over n variables would take n² instructions to fill. */
  private static final int MAX_CAPTURES = 500_000;

  private static final int CAPTURES_PER_FUNCTION = 16;

  private final Code code;
  private final @Nullable Symbol global;
  private final Assembly out;
  private final Variables variables;

  /** What the closures of the whole unit may still capture. */
  private final long[] capturesLeft;

  private RegisterCompiler(Code code, @Nullable Symbol global, long[] capturesLeft) {
    this.capturesLeft = capturesLeft;
    this.code = code;
    this.global = global;
    this.out = new Assembly(code);
    this.variables = new Variables(out);
  }

  /** Optimises and compiles a closed function, which is being defined as {@code global}. */
  public static void compile(
      Code code,
      Term.Lam function,
      int height,
      @Nullable Symbol global,
      KnownGlobal.Finder definitions,
      InlinedFrames inlined) {
    DeepStack.run(
        height,
        () ->
            new RegisterCompiler(code, global, new long[] {MAX_CAPTURES})
                .body(Simplifier.body(function, definitions, inlined), Env.empty()));
  }

  /** Compiles the function that {@link Code#curried} describes. */
  public static Code curried(Code function, int held) {
    Code code = function.nested(function.name, function.arity - held);
    code.captures = 1 + held;
    Assembly out = new Assembly(code);
    for (int i = code.arity - 1; i >= 0; i--) {
      out.move(ARGUMENTS + held + i, ARGUMENTS + i, Span.NONE);
    }
    for (int i = held; i >= (function.captures > 0 ? 0 : 1); i--) {
      out.add(Op.CAPTURED, SELF + i, SELF, Span.NONE).c = i;
    }
    Instruction call = out.add(Op.TAIL_KNOWN, 0, NONE, Span.NONE);
    call.callee = function;
    call.c = function.arity;
    out.finish();
    return code;
  }

  /** Compiles the function's body, and returns the variables that its closures must capture. */
  private List<Binding> body(Term body, Env<Binding> env) {
    for (int i = 0; i < code.arity; i++) {
      out.meter.tick();
      env = env.push(new Binding(code, ARGUMENTS + i, null));
    }
    body.accept(new Into(env, RESULT, ARGUMENTS + code.arity));
    // A recursive function that was found to need a closure keeps it, as its callers count on that.
    code.captures = Math.max(code.captures, variables.captured().size());
    out.finish();
    return variables.captured();
  }

  /**
   * Compiles a term whose value goes to {@code target}, with the registers from {@code free} up to
   * work in. The target is written last, so it may be one of those or hold a variable until then.
   */
  private final class Into
      implements Term.Visitor<Void>, Conditions.Operands, TailArguments.Compilation {
    private final Env<Binding> env;
    private final int target;
    private final int free;

    Into(Env<Binding> env, int target, int free) {
      this.env = env;
      this.target = target;
      this.free = free;
    }

    private void into(Term term, int register) {
      into(term, register, register);
    }

    @Override
    public void into(Term term, int register, int spare) {
      term.accept(new Into(env, register, spare));
    }

    @Override
    public int operand(Term term, int spare) {
      if (term instanceof Term.Var variable) {
        return variables.find(env.get(variable.index()), spare, term.span());
      }
      into(term, spare);
      return spare;
    }

    @Override
    public Facts.@Nullable Part part(Term term) {
      return Facts.Part.of(term, env);
    }

    @Override
    public Conditions under(Term.Let let) {
      Into scope = bind(let);
      return new Conditions(out, scope, scope.free);
    }

    /** Returns the register for the last instruction to write. */
    private int destination() {
      return target == RESULT ? free : target;
    }

    /** Takes the value from {@code register} to where it is wanted. */
    private Void deliver(int register, Span span) {
      if (target == RESULT) {
        out.add(Op.RETURN, NONE, register, span);
      } else {
        out.move(target, register, span);
      }
      return null;
    }

    @Override
    public Void variable(Term.Var term) {
      Binding binding = env.get(term.index());
      if (code.equals(binding.owner()) && binding.register() == target) {
        // A branch is never empty, so that paths bring their values to a join by plain jumps only.
        out.add(Op.MOVE, target, target, term.span());
        return null;
      }
      return deliver(operand(term, destination()), term.span());
    }

    @Override
    public Void constant(Term.Const term) {
      if (term.value() instanceof Long k) {
        out.add(Op.INTEGER, destination(), NONE, term.span()).k = k;
      } else {
        out.add(Op.CONSTANT, destination(), NONE, term.span()).constant = term.value();
      }
      return deliver(destination(), term.span());
    }

    @Override
    public Void global(Term.Global term) {
      out.add(Op.GLOBAL, destination(), NONE, term.span()).constant = code.link(term.name());
      return deliver(destination(), term.span());
    }

    @Override
    public Void lambda(Term.Lam term) {
      function(term);
      return null;
    }

    @Override
    public Void fix(Term.Fix term) {
      function(term);
      return null;
    }

    private Code function(Term.Lam term) {
      Code function = code.nested(term.name(), term.arity());
      return close(
          function,
          new RegisterCompiler(function, null, capturesLeft).body(term.body(), env),
          term.span());
    }

    private Code function(Term.Fix term) {
      Code function = code.nested(term.name(), term.arity());
      boolean open = variables.needsClosure(term, 0, env);
      function.captures = open ? 1 : 0;
      Binding self = new Binding(open ? function : null, SELF, function);
      List<Binding> captured =
          new RegisterCompiler(function, null, capturesLeft).body(term.body(), env.push(self));
      if (open) {
        return close(function, captured, term.span());
      }
      constant(new Term.Const(function.closure(), term.span()));
      return function;
    }

    private Code close(Code function, List<Binding> captured, Span span) {
      capturesLeft[0] += CAPTURES_PER_FUNCTION - captured.size();
      if (capturesLeft[0] < 0) {
        throw new LimitExceededException(
            Limit.NESTING,
            "nesting limit exceeded: too many nested functions capture too many variables",
            span);
      }
      int[] registers = new int[captured.size()];
      for (int i = 0; i < registers.length; i++) {
        registers[i] = variables.find(captured.get(i), free + i, span);
      }
      Instruction closure = out.add(Op.CLOSURE, destination(), NONE, span);
      closure.callee = function;
      out.setOperands(closure, registers);
      deliver(destination(), span);
      return function;
    }

    @Override
    public Void application(Term.App term) {
      List<Term> arguments = term.arguments();
      Code known = term.function() instanceof Term.Var f ? env.get(f.index()).function() : null;
      if (known != null && !arguments.isEmpty() && arguments.size() < known.arity) {
        return partial(term, known);
      }
      if (known != null && known.arity != arguments.size()) {
        known = null;
      }
      boolean passesFunction = known == null || known.captures > 0;
      Instruction call;
      if (target == RESULT) {
        boolean loops = code.equals(known);
        new TailArguments(out, env, term, passesFunction && !loops)
            .compile(this, free, term.span());
        if (loops) {
          out.add(Op.LOOP, NONE, NONE, term.span()).callee = code;
          return null;
        }
        call = out.add(known == null ? Op.TAIL_CALL : Op.TAIL_KNOWN, 0, NONE, term.span());
      } else {
        if (passesFunction) {
          into(term.function(), free + SELF);
        }
        for (int i = 0; i < arguments.size(); i++) {
          into(arguments.get(i), free + ARGUMENTS + i);
        }
        out.reserve(free + ARGUMENTS + arguments.size());
        call = out.add(known == null ? Op.CALL : Op.CALL_KNOWN, free, NONE, term.span());
      }
      call.c = arguments.size();
      call.callee = known;
      if (term.function() instanceof Term.Global f) {
        call.recursive = f.name().equals(global) && arguments.size() == code.arity;
        call.constant = code.link(f.name());
      }
      return target == RESULT ? null : deliver(free, term.span());
    }

    /** Too few arguments for a known function make a closure, with no call. */
    private Void partial(Term.App term, Code function) {
      int[] registers = operands(term.children(), free);
      Instruction closure = out.add(Op.CLOSURE, destination(), NONE, term.span());
      closure.callee = function.curried(term.arguments().size());
      out.setOperands(closure, registers);
      return deliver(destination(), term.span());
    }

    @Override
    public Void let(Term.Let term) {
      // A program is one long chain of lets: a deep Java stack would slow every collection.
      Into scope = this;
      Term rest = term;
      for (; rest instanceof Term.Let let; rest = let.body()) {
        scope = scope.bind(let);
      }
      return rest.accept(scope);
    }

    /** Compiles what a let binds, and returns the scope of its body. */
    private Into bind(Term.Let term) {
      Into bound = new Into(env, free, free);
      Code function = null;
      if (term.bound() instanceof Term.Lam lambda) {
        function = bound.function(lambda);
      } else if (term.bound() instanceof Term.Fix fix) {
        function = bound.function(fix);
      } else {
        term.bound().accept(bound);
      }
      // A lambda gives a new closure each time, which = can tell apart; the top level runs once.
      boolean constant =
          function != null
              && function.captures == 0
              && (term.bound() instanceof Term.Fix || code.isProgram);
      if (constant) {
        out.retract();
      }
      Binding binding = new Binding(constant ? null : code, free, function);
      return new Into(env.push(binding), target, constant ? free : free + 1);
    }

    @Override
    public Void conditional(Term.If term) {
      List<Instruction> no = new ArrayList<>();
      new Conditions(out, this, free).compile(term, no);
      term.then().accept(this);
      List<Instruction> end = skip(term.span());
      out.land(no);
      term.otherwise().accept(this);
      out.land(end);
      return null;
    }

    /** Ends the first of two alternatives with a jump past the second, unless it has returned. */
    private List<Instruction> skip(Span span) {
      return target == RESULT ? List.of() : List.of(out.add(Op.JUMP, target, NONE, span));
    }

    @Override
    public Void primitive(Term.Prim term) {
      Span span = term.span();
      if (Conditions.isTest(term)) {
        Term yes = new Term.Const(true, span);
        Term no = new Term.Const(false, span);
        return conditional(new Term.If(Term.Test.TRUE, term, yes, no, span));
      }
      new PrimitiveCalls(out, variables, this, free)
          .compile(Definitions.linked(term, code), destination());
      return deliver(destination(), span);
    }

    @Override
    public Void attempt(Term.Try term) {
      Span span = term.span();
      Instruction handler = new Instruction(Op.CATCH, span);
      handler.a = free;
      Instruction outer = out.handler;
      out.handler = handler;
      // The target may hold a variable that this handler, or one around it, still needs.
      into(term.body(), free);
      out.handler = outer;
      deliver(free, span);
      List<Instruction> end = skip(span);
      out.add(handler);
      if (term.handler() instanceof Term.Lam lambda && lambda.arity() == 1) {
        lambda.body().accept(new Into(env.push(new Binding(code, free, null)), target, free + 1));
      } else if (target == RESULT) {
        into(term.handler(), SELF, free + 1);
        out.move(ARGUMENTS, free, span);
        out.add(Op.TAIL_CALL, 0, NONE, span).c = 1;
      } else {
        int base = free + 1;
        into(term.handler(), base + SELF);
        out.move(base + ARGUMENTS, free, span);
        out.add(Op.CALL, base, NONE, span).c = 1;
        deliver(base, span);
      }
      out.land(end);
      return null;
    }

    @Override
    public Void define(Term.Define term) {
      return primitive(Definitions.asCall(term, env.size() == 0, code));
    }

    @Override
    public Void sequence(Term.Seq term) {
      int last = term.terms().size() - 1;
      for (int i = 0; i < last; i++) {
        into(term.terms().get(i), free);
      }
      term.terms().get(last).accept(this);
      return null;
    }
  }
}
