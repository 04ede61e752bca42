using Ueoc.Core;
using Ueoc.Neo4j.Model;

namespace Ueoc.Neo4j.Planning;

/// <summary>The run that replaces the communities of an earlier release's local method.</summary>
internal static class Upgrade
{
    // 0.2.0's communities are near enough to today's to be followed. 0.1.0's are not.
    private const long FirstRevisionToFollow = 2;

    /// <summary>Whether the stored communities may be those of an earlier local method, which this run replaces.</summary>
    public static bool IsDue(JobState state, DetectionOptions options) =>
        options.Method == DetectionMethod.Local
        && (state.Settings is { } stored
            ? stored is { Method: DetectionMethod.Local, Revision: < MethodSettings.LocalRevision }
            : state.IsWriting);

    /// <summary>Stored settings as today's method would record them, if it can follow their communities.</summary>
    public static MethodSettings Updated(MethodSettings stored) =>
        stored is { Method: DetectionMethod.Local, Revision: >= FirstRevisionToFollow and < MethodSettings.LocalRevision }
            ? stored with { Revision = MethodSettings.LocalRevision }
            : stored;
}
