package frost.cli.log;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.encoder.JsonEncoder;
import ch.qos.logback.classic.spi.Configurator;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.ThrowableProxyUtil;
import ch.qos.logback.core.AppenderBase;
import ch.qos.logback.core.spi.ContextAwareBase;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;

/** Sets Logback up in code, which starts much faster than from XML. */
public final class Logging extends ContextAwareBase implements Configurator {
  @Override
  public ExecutionStatus configure(LoggerContext loggers) {
    StandardError appender = new StandardError();
    appender.setContext(loggers);
    appender.start();
    loggers.getLogger(Logger.ROOT_LOGGER_NAME).addAppender(appender);
    loggers.getLogger(Logger.ROOT_LOGGER_NAME).setLevel(Level.ERROR);
    loggers.getLogger(System.getProperty("frost.logged", "frost")).setLevel(Level.INFO);
    return ExecutionStatus.DO_NOT_INVOKE_NEXT_IF_ANY;
  }

  private static final class StandardError extends AppenderBase<ILoggingEvent> {
    private @Nullable JsonEncoder json;

    @Override
    protected void append(ILoggingEvent event) {
      if (Log.isJson()) {
        if (json == null) json = jsonEncoder();
        System.err.writeBytes(json.encode(event));
        return;
      }
      System.err.println(
          Log.line(
              Log.time(event.getTimeStamp())
                  + (event.getLevel().isGreaterOrEqual(Level.WARN) ? "Warning: " : "")
                  + event.getFormattedMessage()));
      if (event.getThrowableProxy() != null)
        System.err.println(ThrowableProxyUtil.asString(event.getThrowableProxy()));
    }

    private static JsonEncoder jsonEncoder() {
      JsonEncoder encoder = new JsonEncoder();
      encoder.setWithFormattedMessage(true);
      encoder.setWithMessage(false);
      encoder.setWithArguments(false);
      encoder.setWithContext(false);
      encoder.setWithMDC(false);
      encoder.setWithNanoseconds(false);
      encoder.setWithSequenceNumber(false);
      return encoder;
    }
  }
}
