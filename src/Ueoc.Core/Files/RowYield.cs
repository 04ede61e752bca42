namespace Ueoc.Core.Files;

/// <summary>How many rows a file had that should each have given an edge. Far fewer edges often mean that the wrong columns were read.</summary>
internal sealed record RowYield(long Rows, Messages Messages)
{
    private const int RowsPerEdge = 5, LeastRows = 10;

    public static bool IsPoor(long rows, long edges) => edges == 0 ? rows > 1 : rows >= LeastRows && RowsPerEdge * edges <= rows;

    /// <summary>Says so if nearly every row was a loop or a repeat.</summary>
    public void Check(long edges)
    {
        if (!IsPoor(Rows, edges)) return;
        Messages.Notice(
            $"its {Rows:N0} rows give only {Wording.Count(edges, "edge")}, since nearly all are loops or repeats. "
            + "If the wrong columns were read as the ends, give --source and --target.");
    }
}
