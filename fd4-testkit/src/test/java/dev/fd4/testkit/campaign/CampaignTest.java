package dev.fd4.testkit.campaign;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fd4.core.Span;
import dev.fd4.core.backend.Backend;
import dev.fd4.core.term.Term;
import dev.fd4.testkit.Equivalence;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag("soak")
class CampaignTest {
  private final ByteArrayOutputStream log = new ByteArrayOutputStream();

  @TempDir Path folder;

  @Test
  void findsNothingAndFiresEveryRuleOfEveryMachine() throws Exception {
    Campaign campaign = new Campaign(1);
    assertFalse(campaign.unfiredRules().isEmpty());
    assertTrue(run(campaign, 2000), log.toString(UTF_8));
    assertEquals(List.of(), campaign.unfiredRules());
    assertEquals(2000, campaign.agreed() + campaign.inconclusive());
    assertTrue(campaign.inconclusive() < 60, log.toString(UTF_8));
  }

  @Test
  void theTextbookMachinesAreAllSteppable() {
    List<String> steppable =
        Backend.all().stream().filter(b -> b.machine().isPresent()).map(Backend::name).toList();
    assertTrue(
        steppable.containsAll(List.of("smallstep", "ck", "cek", "secd", "svml", "macchina-stack")),
        steppable.toString());
  }

  @Test
  void savesEachDisagreementShrunk() throws Exception {
    Backend wrong = Equivalence.transforming("wrong", term -> new Term.Const(-7L, Span.NONE));
    assertFalse(run(new Campaign(1, List.of(Backend.named("cek"), wrong)), 2));
    assertEquals("0\n", Files.readString(folder.resolve("seed1-0.fd4")));
    assertTrue(Files.readString(folder.resolve("seed1-1.kl.txt")).contains("value -7"));
    assertTrue(log.toString(UTF_8).contains("0 agreed, 0 inconclusive, 2 disagreed"));
  }

  @Test
  void readsItsOptions() {
    assertEquals(
        new Options(5, -3, 2, Path.of("out")),
        Options.parse("--seed", "-3", "--count", "5", "--threads", "2", "--save", "out"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--cuont 5   | unknown option '--cuont'",
        "--seed      | --seed needs a value",
        "--count 1e6 | --count takes an integer, not '1e6'",
        "--count 0   | --count must be positive, not 0",
        "--threads 0 | --threads must be from 1 to 1024"
      })
  void explainsWrongOptions(String line, String message) {
    String[] arguments = line.split(" ", -1);
    assertEquals(
        message,
        assertThrows(IllegalArgumentException.class, () -> Options.parse(arguments)).getMessage());
  }

  private boolean run(Campaign campaign, int count) throws Exception {
    Options options = new Options(count, 1, 2, folder);
    return new Main(campaign, options, new PrintStream(log, true, UTF_8)).run();
  }
}
