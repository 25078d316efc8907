package dev.fd4.cli.program;

import dev.fd4.core.Source;
import dev.fd4.core.machines.display.CodeReader;
import dev.fd4.core.types.Equation;
import dev.fd4.core.types.Type;
import java.util.ArrayList;
import java.util.List;

/** Reads a problem of unification, such as <code>{?1 → Bool ≟ List ?2, ?2 = ?3 × ?3}</code>. */
public final class Equations {
  private final CodeReader in;

  private Equations(Source source) {
    in = new CodeReader(source);
  }

  public static List<Equation> read(Source source) {
    return new Equations(source).all();
  }

  // problem ::= ['{'] (type ('=' | '≟') type [',' | ';'])* ['}']
  private List<Equation> all() {
    List<Equation> equations = new ArrayList<>();
    boolean braced = in.accept("{");
    while (!(braced ? in.accept("}") : in.at(""))) {
      Type left = type();
      if (!in.accept("≟")) {
        in.expect("=");
      }
      equations.add(new Equation(left, type()));
      if (!in.accept(",")) {
        in.accept(";");
      }
    }
    if (!in.at("")) {
      throw in.expected("the end of the input");
    }
    return equations;
  }

  // type ::= product [('->' | '→') type]     product ::= application [('×' | '*') product]
  private Type type() {
    Type left = product();
    if (in.accept("-")) {
      in.expect(">");
    } else if (!in.accept("→")) {
      return left;
    }
    return Type.function(left, type());
  }

  private Type product() {
    Type left = application();
    return in.accept("×") || in.accept("*") ? Type.of("Pair", left, product()) : left;
  }

  // application ::= NAME atom* | atom, on one line     atom ::= NAME | '?' NUMBER | '(' type ')'
  private Type application() {
    if (!in.atWord()) {
      return atom();
    }
    int line = in.span().line();
    String constructor = in.advance();
    List<Type> arguments = new ArrayList<>();
    while (in.span().line() == line && (in.at("?") || in.at("(") || in.atWord())) {
      arguments.add(atom());
    }
    return Type.of(constructor, arguments.toArray(new Type[0]));
  }

  private Type atom() {
    if (in.accept("?")) {
      return Type.unknown(in.index());
    }
    if (in.atWord()) {
      return Type.of(in.advance());
    }
    if (!in.at("(")) {
      throw in.expected("a type");
    }
    in.open();
    Type type = type();
    in.close();
    return type;
  }
}
