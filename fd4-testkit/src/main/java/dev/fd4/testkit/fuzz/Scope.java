package dev.fd4.testkit.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.fd4.core.backend.BytecodeFormat;
import dev.fd4.core.term.Term;
import dev.fd4.testkit.generate.Family;
import dev.fd4.testkit.generate.KlGenerator;
import dev.fd4.testkit.tree.Node;
import dev.fd4.testkit.tree.Type;
import java.util.Optional;

/**
 * Which programs a command is expected to run.
 *
 * @param format the bytecode in which it takes them, if it takes no source
 * @param maxInteger the greatest magnitude of any integer that a program may compute
 * @param portable whether to keep to the KLambda that the ports of Shen agree on
 */
public record Scope(
    Family family, Optional<BytecodeFormat> format, Optional<Long> maxInteger, boolean portable) {
  /** A program with what it must print, and whether it must then fail. */
  public record Case(Node tree, String source, Term term, String output, boolean fails) {}

  Node generate(long seed) {
    return portable ? KlGenerator.portable(seed) : family.generate(seed);
  }

  /** Returns the case of a tree, unless the program leaves this scope or runs too long. */
  public Optional<Case> prepare(Node tree) {
    if (tree.type() instanceof Type.Arrow) {
      return Optional.empty();
    }
    String source = Standalone.of(tree, this);
    Term term = family.compile(source);
    return new Monitor(this)
        .run(term)
        .map(seen -> new Case(tree, source, term, seen.output(), seen.failed()));
  }

  public String extension() {
    return format.map(BytecodeFormat::extensions).orElse(family.language().extensions()).get(0);
  }

  byte[] file(Case program) {
    return format
        .map(f -> f.write(program.term(), family.language()))
        .orElseGet(() -> (program.source() + "\n").getBytes(UTF_8));
  }
}
