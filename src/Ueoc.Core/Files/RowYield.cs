namespace Ueoc.Core.Files;

/// <summary>How many rows a file had that should each have given an edge. Far fewer edges often mean that the wrong columns were read.</summary>
/// <param name="Rows">The rows.</param>
/// <param name="GuessedWidth">The number of columns if the ends were guessed, and otherwise 0.</param>
/// <param name="Messages">Of the file.</param>
internal sealed record RowYield(long Rows, int GuessedWidth, Messages Messages)
{
    private const int RowsPerEdge = 5, LeastRows = 10;

    // A guess that makes fewer edges than this of more cells than that has made no sense of the file.
    private const int LeastEdges = 5, LeastCells = 40;

    public static bool IsPoor(long rows, long edges) => edges == 0 ? rows > 1 : rows >= LeastRows && RowsPerEdge * edges <= rows;

    public void Check(long edges)
    {
        if (edges < LeastEdges && Rows * GuessedWidth > LeastCells)
        {
            throw Messages.Error(
                $"read as a table, its {Rows * GuessedWidth:N0} cells give only {Wording.Count(edges, "edge")}. "
                + "Export its edges as CSV, or give --source and --target if it is a table.");
        }

        if (!IsPoor(Rows, edges)) return;
        Messages.Notice(
            $"its {Rows:N0} rows give only {Wording.Count(edges, "edge")}, since nearly all are loops or repeats. "
            + "If the wrong columns were read as the ends, give --source and --target.");
    }
}
