namespace Umklapp.Materials.Text;

/// <summary>The text of an input file. Every reader gets its input here, decoded and with plain line ends.</summary>
internal sealed record SourceText(string Path, string Text)
{
    public Place Whole => new(Path);

    /// <summary>
    /// Reads a file. If that fails, the message blames <paramref name="namedAt"/>, where another file names it.
    /// </summary>
    public static SourceText Read(string path, Place namedAt = default)
    {
        InputException Unreadable(string cause) =>
            namedAt.File is null ? new Place(path).Error(cause) : namedAt.Error($"{path}: {cause}");

        if (string.IsNullOrWhiteSpace(path))
        {
            throw namedAt.Error("the file name is empty");
        }

        try
        {
            using var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0);
            byte[] bytes = ReadWithinLimit(stream)
                ?? throw Unreadable($"the file is over the limit of {Limits.MaxFileBytes >> 20} MiB");
            return FromBytes(path, bytes);
        }
        catch (Exception error)
            when (error is IOException or UnauthorizedAccessException or ArgumentException or NotSupportedException)
        {
            throw Unreadable(error switch
            {
                _ when Directory.Exists(path) => "this is a directory, not a file",
                FileNotFoundException or DirectoryNotFoundException => "no such file",
                UnauthorizedAccessException => "permission to read the file is denied",
                ArgumentException or PathTooLongException => "this is not a valid file name",
                _ => $"cannot read the file: {error.Message}",
            });
        }
    }

    public static SourceText FromBytes(string path, byte[] bytes) => new(path, Decoding.Decode(bytes, new Place(path)));

    /// <summary>The path of a file that this one names.</summary>
    public string Beside(string name) => System.IO.Path.Combine(System.IO.Path.GetDirectoryName(Path) ?? "", name);

    public Place At(int line) => new(Path, line);

    public IEnumerable<Line> Lines()
    {
        for (int start = 0, number = 1; start < Text.Length; number++)
        {
            if (number > Limits.MaxLines)
            {
                throw Whole.Error($"the file is over the limit of {Limits.MaxLines} lines");
            }

            int end = Text.IndexOf('\n', start) is >= 0 and int found ? found : Text.Length;
            if (end - start > Limits.MaxLineLength)
            {
                throw At(number).Error($"the line is over the limit of {Limits.MaxLineLength} characters");
            }

            yield return new Line(Text[start..end], At(number));
            start = end + 1;
        }
    }

    /// <summary>The lines that hold more than a comment, without their comments.</summary>
    public IEnumerable<Line> DataLines() => Lines().Select(line => line.WithoutComment()).Where(line => !line.IsBlank);

    /// <summary>A pipe or a device tells no length beforehand, so the limit is held while reading too.</summary>
    private static byte[]? ReadWithinLimit(FileStream stream)
    {
        if (stream.CanSeek && stream.Length > Limits.MaxFileBytes)
        {
            return null;
        }

        using var content = new MemoryStream();
        byte[] buffer = new byte[1 << 16];
        while (stream.Read(buffer) is > 0 and int count)
        {
            if (content.Length + count > Limits.MaxFileBytes)
            {
                return null;
            }

            content.Write(buffer, 0, count);
        }

        return content.ToArray();
    }
}
