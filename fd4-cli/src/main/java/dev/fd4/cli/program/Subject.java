package dev.fd4.cli.program;

import dev.fd4.cli.io.Console;
import dev.fd4.cli.io.UsageException;
import dev.fd4.cli.io.UserFiles;
import dev.fd4.core.Language;
import dev.fd4.core.backend.Backend;
import dev.fd4.core.backend.BytecodeFormat;
import dev.fd4.core.backend.Executable;
import dev.fd4.core.backend.Machine;
import dev.fd4.core.backend.Procedure;
import dev.fd4.core.backend.ReadBack;
import dev.fd4.core.backend.Run;
import dev.fd4.core.backend.Stepper;
import dev.fd4.core.machines.stepping.CodeMachine;
import dev.fd4.core.term.Primitive;
import dev.fd4.core.term.Term;
import dev.fd4.core.values.Nil;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The program that a command works on, whether it came as source or as bytecode. */
public sealed interface Subject permits SourceProgram, BytecodeProgram {
  /** Returns the language that prepares its runs and writes its values. */
  Language language();

  /** Returns the back end of that name, or the default, provided that it can run this program. */
  Backend backend(@Nullable String name);

  Executable compile(Backend backend);

  Stepper start(Machine machine, Run run);

  /** Returns the code for {@code target}, or for the machine that goes with the language. */
  String listing(@Nullable String target);

  /** Writes a final value. An empty program of a language without lists has none. */
  default Optional<String> show(Object value) {
    return value.equals(Nil.NIL) && !Catalog.isKlambda(language())
        ? Optional.empty()
        : Optional.of(language().show(value));
  }

  /** Writes a final value as a term. */
  default String term(Object value) {
    Term term = ReadBack.of(value);
    if (term instanceof Term.Const constant
        && constant.value() instanceof Procedure
        && !(value instanceof Primitive)) {
      throw new UsageException(
          "this function has no term left; run its source on cek, ck, smallstep, secd or reference");
    }
    return language().print(term);
  }

  /** Reads a file, or standard input, in the given language or else the one its ending tells. */
  static Subject read(
      String file, @Nullable String languageName, @Nullable String opcodes, Console console) {
    String extension = UserFiles.extension(file);
    CodeMachine machine =
        BytecodeProgram.machineFor(languageName == null ? extension : languageName);
    // The notes end a compiled file in .svml too.
    boolean binary =
        extension.equals("svml")
            && new String(UserFiles.bytes(file), StandardCharsets.ISO_8859_1).startsWith("SVML");
    if (machine != null && !binary) {
      return new BytecodeProgram(file, machine.assemble(UserFiles.source(file, console)));
    }
    Language language =
        languageName == null || binary
            ? Catalog.languageOf(extension)
            : Catalog.language(languageName);
    if (language != null) {
      return new SourceProgram(language, UserFiles.source(file, console));
    }
    BytecodeFormat format = Catalog.formatOf(extension);
    if (format != null) {
      return BytecodeProgram.read(Renumbered.of(format, opcodes), file);
    }
    if (file.equals(UserFiles.STANDARD)) {
      throw new UsageException("standard input needs --lang fd4, kl, simpl or lam");
    }
    if (!Files.isRegularFile(UserFiles.path(file))) {
      UserFiles.source(file, console); // That it cannot be read is the more useful thing to say.
    }
    throw new UsageException(
        extension.equals("shen")
            ? file + " is Shen, which only 'fd4 run' and 'fd4 shen' take"
            : "cannot tell the language of "
                + file
                + "; give --lang, or end its name in .fd4, .kl, .spl, .simpl or .lam");
  }
}
