package frost.proto.security.internal;

import java.security.cert.CertificateException;

/** The members file does not admit the other end. The message calls that end "it". */
public final class NotTrusted extends CertificateException {
  private static final long serialVersionUID = 1;

  NotTrusted(String message) {
    super(message);
  }
}
