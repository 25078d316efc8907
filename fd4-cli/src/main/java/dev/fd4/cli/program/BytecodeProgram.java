package dev.fd4.cli.program;

import dev.fd4.cli.io.UsageException;
import dev.fd4.cli.io.UserFiles;
import dev.fd4.core.Language;
import dev.fd4.core.backend.Backend;
import dev.fd4.core.backend.BytecodeFormat;
import dev.fd4.core.backend.Executable;
import dev.fd4.core.backend.Machine;
import dev.fd4.core.backend.Run;
import dev.fd4.core.backend.Stepper;
import dev.fd4.core.machines.stepping.CodeMachine;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Machine code, from a file or from text, which runs on its own machine and no other. */
public record BytecodeProgram(String file, BytecodeFormat.Loaded code) implements Subject {
  public static BytecodeProgram read(BytecodeFormat format, String file) {
    return new BytecodeProgram(file, format.read(file, UserFiles.bytes(file)));
  }

  @Override
  public Language language() {
    return Catalog.language(code.language().orElse("fd4"));
  }

  @Override
  public Backend backend(@Nullable String name) {
    requireOwnMachine(name);
    return code.machine();
  }

  @Override
  public Executable compile(Backend backend) {
    return code;
  }

  @Override
  public Stepper start(Machine machine, Run run) {
    return code.start(run);
  }

  @Override
  public String listing(@Nullable String target) {
    requireOwnMachine(target);
    return code.listing();
  }

  private void requireOwnMachine(@Nullable String name) {
    if (name != null && !List.of("auto", shortName(), code.machine().name()).contains(name)) {
      throw new UsageException(
          "%s is bytecode for %s; %s needs its source"
              .formatted(
                  file,
                  shortName(),
                  name.equals("register") ? name : Catalog.backend(name).name()));
    }
  }

  private String shortName() {
    return code.machine().name().replace("-stack", "");
  }

  /** Returns the machine whose code is written in the language of that name, if there is one. */
  public static @Nullable CodeMachine machineFor(@Nullable String language) {
    return language != null && List.of("macchina", "svml", "secd").contains(language)
        ? (CodeMachine) Catalog.backend(language.replace("macchina", "macchina-stack"))
        : null;
  }
}
