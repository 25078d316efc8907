package dev.fd4.cli.cc;

import dev.fd4.cli.cc.Statement.Kind;
import dev.fd4.core.term.Primitives;
import dev.fd4.core.term.Term;
import dev.fd4.core.walk.Env;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Closure conversion and hoisting. Each function becomes a closed one at the top level, which takes
 * its own closure and one argument, and finds its free variables in the closure.
 */
final class Hoisting {
  /** A closed function. The last one is the program, which has no parameter. */
  record Function(
      String name, String self, String parameter, List<String> captured, List<Statement> body) {}

  private final List<Function> functions = new ArrayList<>();
  private int names;

  /** The function that is being converted. */
  private final class Scope {
    final Set<String> own = new HashSet<>();
    final Set<String> captured = new LinkedHashSet<>();

    String fresh(String hint) {
      String name = hint.replaceAll("[^A-Za-z0-9]", "") + "_" + names++;
      name = Character.isLetter(name.charAt(0)) ? name : "v" + name;
      own.add(name);
      return name;
    }

    String use(String operand) {
      if (!own.contains(operand) && !Character.isDigit(operand.charAt(0))) {
        captured.add(operand);
      }
      return operand;
    }
  }

  private Hoisting() {}

  static List<Function> of(Term program) {
    Hoisting hoisting = new Hoisting();
    List<Statement> body = new ArrayList<>();
    hoisting.finish(program, Env.empty(), hoisting.new Scope(), body, "");
    hoisting.functions.add(new Function("fd4_program", "", "", List.of(), body));
    return hoisting.functions;
  }

  /** Adds what computes a term to a block, and returns the operand that holds its value. */
  private String operand(
      Term term, String hint, Env<String> env, Scope scope, List<Statement> block) {
    if (term instanceof Term.Var variable) {
      return scope.use(env.get(variable.index()));
    }
    if (term instanceof Term.Const constant) {
      return constant.value() instanceof Long number ? number.toString() : "0";
    }
    String target = scope.fresh(hint);
    finish(term, env, scope, block, target);
    return target;
  }

  /** Adds what puts a term's value in {@code target}, or returns it if that is empty. */
  private void finish(
      Term whole, Env<String> outer, Scope scope, List<Statement> block, String target) {
    Term term = whole;
    Env<String> env = outer;
    while (term instanceof Term.Let let) {
      env = env.push(operand(let.bound(), let.name(), env, scope, block));
      term = let.body();
    }
    if (term instanceof Term.Lam lambda) {
      block.add(
          closure(lambda.name(), false, lambda.parameters(), lambda.body(), env, scope, target));
    } else if (term instanceof Term.Fix fix) {
      block.add(closure(fix.name(), true, fix.parameters(), fix.body(), env, scope, target));
    } else if (term instanceof Term.If choice) {
      String condition = operand(choice.condition(), "t", env, scope, block);
      List<List<Statement>> branches = List.of(new ArrayList<>(), new ArrayList<>());
      finish(choice.then(), env, scope, branches.get(0), target);
      finish(choice.otherwise(), env, scope, branches.get(1), target);
      block.add(new Statement(Kind.IFZ, target, List.of(condition), "", branches));
    } else if (term instanceof Term.Seq sequence) {
      List<Term> steps = sequence.terms();
      operands(steps.subList(0, steps.size() - 1), env, scope, block);
      finish(steps.get(steps.size() - 1), env, scope, block, target);
    } else if (term instanceof Term.App) {
      call(operands(term.children(), env, scope, block), scope, block, target);
    } else if (term instanceof Term.Prim call) {
      Optional<String> label = Primitives.printLabel(call.primitive());
      Kind kind =
          label.isPresent()
              ? Kind.PRINT
              : call.primitive().equals(Primitives.ADD) ? Kind.ADD : Kind.SUBTRACT;
      block.add(
          new Statement(
              kind, target, label.orElse(""), operands(call.operands(), env, scope, block)));
    } else {
      block.add(
          new Statement(Kind.COPY, target, "", List.of(operand(term, "t", env, scope, block))));
    }
  }

  private List<String> operands(
      List<Term> terms, Env<String> env, Scope scope, List<Statement> block) {
    List<String> operands = new ArrayList<>();
    terms.forEach(term -> operands.add(operand(term, "t", env, scope, block)));
    return operands;
  }

  private static void call(
      List<String> operands, Scope scope, List<Statement> block, String target) {
    String function = operands.get(0);
    for (int i = 1; i < operands.size(); i++) {
      String result = i == operands.size() - 1 ? target : scope.fresh("t");
      block.add(new Statement(Kind.CALL, result, "", List.of(function, operands.get(i))));
      function = result;
    }
  }

  private Statement closure(
      String name,
      boolean recursive,
      List<String> parameters,
      Term body,
      Env<String> env,
      Scope outer,
      String target) {
    Scope scope = new Scope();
    String code = scope.fresh((name.isEmpty() ? "fun" : name) + "Code");
    String self = scope.fresh(recursive ? name : "self");
    String parameter = scope.fresh(parameters.get(0));
    Term rest =
        parameters.size() == 1
            ? body
            : new Term.Lam(name, parameters.subList(1, parameters.size()), body, body.span());
    List<Statement> block = new ArrayList<>();
    finish(rest, (recursive ? env.push(self) : env).push(parameter), scope, block, "");
    functions.add(new Function(code, self, parameter, List.copyOf(scope.captured), block));
    return new Statement(
        Kind.CLOSURE, target, code, scope.captured.stream().map(outer::use).toList());
  }
}
