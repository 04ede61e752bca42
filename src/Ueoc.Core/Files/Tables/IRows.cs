namespace Ueoc.Core.Files.Tables;

/// <summary>A table's rows that are not blank, one at a time.</summary>
internal interface IRows : IDisposable
{
    Row Row { get; }

    long Line { get; }

    /// <summary>What separates cells: a space for any run of blanks, and NUL in a binary file.</summary>
    char Delimiter => '\0';

    /// <summary>Whether the format guarantees that the first row is a header.</summary>
    bool HasHeader => false;

    /// <summary>The comments above the first row, without their marks.</summary>
    IReadOnlyList<string> Comments => [];

    bool MoveNext();
}

/// <summary>Rows whose columns are stored apart, so that one that is not needed is never decoded. Its cells are then empty.</summary>
internal interface IColumnarRows : IRows
{
    /// <summary>Decodes only some columns from now on.</summary>
    /// <param name="columns">The columns. Any that the table lacks are ignored.</param>
    /// <param name="areRequired">Whether it is an error if one of them cannot be decoded. Until then such a column is passed over.</param>
    void Select(IEnumerable<int> columns, bool areRequired);

    /// <summary>Whether a column is not being decoded, and its type is a number.</summary>
    bool IsUnreadNumbers(int column);
}

/// <summary>A binary format that holds a table. The executable supplies these, with the libraries that they need.</summary>
internal interface ITableFile
{
    string Name { get; }

    /// <summary>The flags that mean nothing for it.</summary>
    string[] UnusedFlags { get; }

    bool Recognises(ReadOnlySpan<byte> opening);

    IRows Open(ByteInput bytes, GraphInput input);
}
