package dev.ndtt.maven;

import dev.ndtt.NdttException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.maven.model.Plugin;
import org.apache.maven.model.Resource;
import org.apache.maven.plugin.AbstractMojo;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.project.MavenProject;

/** What the goals share: their own folders under {@code target}, and the way that they fail. */
@SuppressWarnings("NullAway.Init") // Maven fills the parameters.
abstract class NdttMojo extends AbstractMojo {
  private static final String COMMAND_LINE = "default-cli";

  @Parameter(defaultValue = "${project}", readonly = true, required = true)
  MavenProject project;

  @Parameter(defaultValue = "${mojoExecution}", readonly = true, required = true)
  MojoExecution execution;

  /** Ant-style patterns of the programs to leave out, such as drafts/**. */
  @Parameter List<String> excludes = List.of();

  /** Does the goal's work. An {@link NdttException} fails the build with its message. */
  abstract void run() throws IOException;

  @Override
  public final void execute() throws MojoExecutionException, MojoFailureException {
    try {
      Outputs.discardAllBut(liveOwners(), target(), jar());
      run();
    } catch (NdttException e) {
      throw new MojoFailureException(e.getMessage(), e);
    } catch (IOException e) {
      throw new MojoExecutionException(e.toString(), e);
    }
  }

  /** Names this execution among all of the project's, in a form that suits a file. */
  final String owner() {
    return owner(execution.getGoal(), execution.getExecutionId());
  }

  private static String owner(String goal, String id) {
    return goal + "-" + id.replaceAll("[^\\w-]", "_") + "-" + Integer.toHexString(id.hashCode());
  }

  /** Names the executions that may still run; the files of any other are stale. */
  private Set<String> liveOwners() {
    Set<String> owners = new HashSet<>(Set.of(owner()));
    execution
        .getMojoDescriptor()
        .getPluginDescriptor()
        .getMojos()
        .forEach(mojo -> owners.add(owner(mojo.getGoal(), COMMAND_LINE)));
    Plugin plugin = project.getPlugin(execution.getPlugin().getKey());
    if (plugin != null) {
      plugin
          .getExecutions()
          .forEach(each -> each.getGoals().forEach(goal -> owners.add(owner(goal, each.getId()))));
    }
    return owners;
  }

  /** Starts the list of this execution's files, whose products Maven puts in a class folder. */
  final Outputs outputs(Path classes) {
    return new Outputs(owner(), target(), classes, jar());
  }

  private Path jar() {
    return target().resolve(project.getBuild().getFinalName() + ".jar");
  }

  final Path target() {
    return Path.of(project.getBuild().getDirectory());
  }

  static Resource resource(Path folder) {
    var resource = new Resource();
    resource.setDirectory(folder.toString());
    return resource;
  }
}
