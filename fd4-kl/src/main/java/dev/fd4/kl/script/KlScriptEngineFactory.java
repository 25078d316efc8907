package dev.fd4.kl.script;

/** Not written yet. */
public final class KlScriptEngineFactory implements javax.script.ScriptEngineFactory {
  @Override
  public String getEngineName() {
    throw new UnsupportedOperationException("not written yet");
  }

  @Override
  public String getEngineVersion() {
    throw new UnsupportedOperationException("not written yet");
  }

  @Override
  public java.util.List<String> getExtensions() {
    throw new UnsupportedOperationException("not written yet");
  }

  @Override
  public java.util.List<String> getMimeTypes() {
    throw new UnsupportedOperationException("not written yet");
  }

  @Override
  public java.util.List<String> getNames() {
    throw new UnsupportedOperationException("not written yet");
  }

  @Override
  public String getLanguageName() {
    throw new UnsupportedOperationException("not written yet");
  }

  @Override
  public String getLanguageVersion() {
    throw new UnsupportedOperationException("not written yet");
  }

  @Override
  public Object getParameter(String key) {
    throw new UnsupportedOperationException("not written yet");
  }

  @Override
  public String getMethodCallSyntax(String o, String m, String... a) {
    throw new UnsupportedOperationException("not written yet");
  }

  @Override
  public String getOutputStatement(String s) {
    throw new UnsupportedOperationException("not written yet");
  }

  @Override
  public String getProgram(String... s) {
    throw new UnsupportedOperationException("not written yet");
  }

  @Override
  public javax.script.ScriptEngine getScriptEngine() {
    throw new UnsupportedOperationException("not written yet");
  }
}
