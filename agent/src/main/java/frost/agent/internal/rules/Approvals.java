package frost.agent.internal.rules;

import frost.proto.v1.Welcome;
import java.util.Optional;

/** The jobs that a site has approved. */
public interface Approvals {
  /** Of a site that asks for no approval. */
  Approvals ANY = (analyst, job) -> Approval.GIVEN;

  /** Before the site reads its data. Only a members file names the analyst. */
  Approval judge(Optional<String> analyst, Welcome job);
}
