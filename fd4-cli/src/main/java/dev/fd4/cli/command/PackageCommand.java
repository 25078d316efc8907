package dev.fd4.cli.command;

import dev.fd4.cli.io.Console;
import dev.fd4.cli.io.ExitCode;
import dev.fd4.cli.io.UsageException;
import dev.fd4.cli.io.UserFiles;
import dev.fd4.cli.pack.Packer;
import dev.fd4.cli.program.Catalog;
import dev.fd4.cli.program.SourceProgram;
import dev.fd4.kl.shen.KernelFiles;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "package",
    description = {
      "Make one runnable jar of a program and the runtime.",
      "A Shen program's jar also has the kernel, its licence, and the files that the program loads by name."
    },
    footer = {
      "  fd4 package main.shen && java -jar main.jar one two",
      "  fd4 package --output gcd.jar gcd.fd4"
    })
final class PackageCommand implements Action {
  @Mixin FileOptions file = new FileOptions();

  @Option(
      names = {"-o", "--output"},
      paramLabel = "OUT",
      description = "The jar to write (default: FILE, ending in .jar).")
  @Nullable String output;

  @Option(
      names = "--kernel",
      paramLabel = "PATH",
      description = "Shen's kernel (default: as for 'fd4 shen').")
  @Nullable String kernel;

  @Option(
      names = "--allow-class",
      paramLabel = "CLASS",
      description = "Let the program use this class of the JDK. May be repeated.")
  List<String> classes = new ArrayList<>();

  @Option(
      names = "--allow-package",
      paramLabel = "PACKAGE",
      description = "Let it use this package's public classes. May be repeated.")
  List<String> packages = new ArrayList<>();

  @Override
  public ExitCode execute(Console console) {
    if (file.name.equals(UserFiles.STANDARD)) {
      throw new UsageException("package takes a file, not standard input");
    }
    Map<String, byte[]> sources = Map.of(file.name, UserFiles.bytes(file.name));
    Map<String, byte[]> kernelFiles = Map.of();
    String language = "shen";
    if (Catalog.isShen(file.language, UserFiles.extension(file.name))) {
      sources = KernelFiles.withLoads(file.name, name -> loaded(name, console));
      kernelFiles = kernelFiles(console);
    } else {
      SourceProgram program = file.readSource(console);
      program.term(); // An ill-formed program gets no jar.
      language = program.language().name();
    }
    String name = output == null ? UserFiles.withExtension(file.name, "jar") : output;
    try {
      UserFiles.write(
          name, Packer.jar(language, sources, kernelFiles, classes, packages), file.name, console);
    } catch (IOException e) {
      throw new UsageException("cannot read the runtime's own classes: " + e.getMessage());
    }
    return ExitCode.SUCCESS;
  }

  private Optional<byte[]> loaded(String name, Console console) {
    Optional<Path> found =
        Stream.of(UserFiles.path(name), UserFiles.path(file.name).resolveSibling(name))
            .filter(Files::isRegularFile)
            .findFirst();
    console
        .err()
        .print(
            found.isEmpty()
                ? "fd4: warning: "
                    + name
                    + " is loaded but was not found, so it is not in the jar\n"
                : "");
    return found.map(path -> UserFiles.bytes(path.toString()));
  }

  private Map<String, byte[]> kernelFiles(Console console) {
    try {
      Map<String, byte[]> files = KernelFiles.at(KernelOptions.place(kernel, console)).copy();
      console
          .err()
          .print(
              files.containsKey("LICENSE.txt")
                  ? ""
                  : "fd4: warning: the kernel has no licence file beside it; add one before you pass the jar on\n");
      return files;
    } catch (IllegalArgumentException | UncheckedIOException e) {
      throw new UsageException(String.valueOf(e.getMessage()));
    }
  }
}
