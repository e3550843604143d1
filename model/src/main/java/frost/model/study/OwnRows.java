package frost.model.study;

import frost.data.table.TrainingTable;

/**
 * A site's rows for the job under way.
 *
 * @param minRows the site puts no count of fewer rows than this into a sum
 */
public record OwnRows(TrainingTable table, int minRows) {}
